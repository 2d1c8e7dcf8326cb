from django.db import connection
from django.test.utils import CaptureQueriesContext

from mitigation.cases.services.workload import workload
from tests.casework import take_step
from tests.markets import BIRCH
from tests.people import make_party_user


def test_cases_are_moved_in_bulk_and_one_that_has_closed_is_named(
    desk, case, client_for, analyst, supervisor
):
    other = desk.request("C", client_for(make_party_user(BIRCH)))
    take_step(desk.party, case, "withdraw")
    chosen = {"cases": [case.number, other.number], "assignee": analyst.pk}
    page = desk.supervisor.post("/cases/workload/", chosen, follow=True).text
    assert f"1 case assigned to {analyst}" in page
    assert f"{case.number} was not moved" in page
    assert other.events.latest("pk").summary == f"Assigned to {analyst}"
    assert desk.analyst.post("/api/v1/cases/reassign/", chosen).status_code == 403
    answer = desk.supervisor.post("/api/v1/cases/reassign/", chosen | {"assignee": supervisor.pk})
    assert list(answer.json()["refused"]) == [case.number]
    assert "Tick the cases" in desk.supervisor.post("/cases/workload/", {"assignee": analyst.pk}).text


def test_workload_counts_by_person(desk, case, clock, analyst, supervisor):
    take_step(desk.analyst, case, "take")
    for day, expected in [("05-05", (1, 0, 0)), ("05-06", (1, 1, 0)), ("05-14", (1, 0, 1))]:
        clock(f"2026-{day} 10:00")
        loads = {load.person: (load.open, load.due_soon, load.overdue) for load in workload(supervisor)}
        assert loads == {analyst: expected, supervisor: (0, 0, 0), None: (0, 0, 0)}


def test_no_list_makes_a_query_per_row(desk, case, client_for):
    urls = [
        "/",
        "/cases/",
        "/cases/?export=csv",
        "/cases/workload/",
        "/deadlines/",
        "/deadlines/list/?export=xlsx",
    ]
    urls += [
        "/outbox/",
        "/search/?q=plant",
        "/api/v1/reports/months/",
        "/api/v1/cases/",
        "/api/v1/deadlines/",
    ]

    def queries(url):
        with CaptureQueriesContext(connection) as made:
            assert desk.supervisor.get(url).status_code == 200
        return len(made)

    before = {url: queries(url) for url in urls}
    take_step(desk.analyst, desk.request("C", client_for(make_party_user(BIRCH))), "take")
    assert {url: queries(url) for url in urls} == before
