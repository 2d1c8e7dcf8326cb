from types import SimpleNamespace

from mitigation.cases.models import Case
from mitigation.cases.queue import Queue
from tests.access.query_counts import Lists, watching
from tests.people import make_party_user


def test_a_query_for_each_row_is_found_in_a_list_of_one(analyst, client_for, monkeypatch):
    (party_id,) = make_party_user("Alder").party_ids
    Case.objects.create(
        number="T-1", title="Plant A", kind="level_review", party_id=party_id, state="decided"
    )
    viewer = SimpleNamespace(name="Analyst", role="analyst", client=client_for(analyst))

    def faults():
        lists = Lists()
        for url in ("/cases/", "/api/v1/cases/"):
            with watching() as seen:
                response = viewer.client.get(url)
            lists.note(viewer, url, response, seen)
        return list(lists.faults())

    assert faults() == []
    monkeypatch.setattr(Queue, "select_related", lambda queue, *_: queue)
    assert ["row by row for accounts_marketparty" in fault for fault in faults()] == [True, True]
