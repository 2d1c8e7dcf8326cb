import pytest

from mitigation.api.filters import filters_for
from mitigation.sanctions.disputes.api import DisputeViewSet, PenaltyDisputeSerializer
from tests.people import make_party_user

JSON = "application/json"
# Each is one answer of a few rows, which would mean nothing in parts.
NOT_COLLECTIONS = {
    "calendars/{name}/",
    "cases/workload/",
    "cases/{number}/steps/{name}/",
    "deadlines/{id}/days/",
    "search/",
    "setup/",
    "today/",
}


def test_every_collection_is_paged_and_has_filters(client_for, analyst):
    bare, unfiltered = set(), set()
    for path, operations in client_for(analyst).get("/api/schema/?format=json").json()["paths"].items():
        read = operations.get("get", {})
        answer = read.get("responses", {}).get("200", {}).get("content", {}).get(JSON, {}).get("schema", {})
        takes = {parameter["name"] for parameter in read.get("parameters", [])}
        if answer.get("type") == "array":
            bare.add(path.removeprefix("/api/v1/"))
        if takes == {"page", "page_size", "export"}:
            unfiltered.add(path.removeprefix("/api/v1/"))
    assert bare == NOT_COLLECTIONS
    assert unfiltered == set()


def test_a_register_is_filtered_by_what_it_shows(clock, program_of, administrator):
    program, url = program_of(administrator), "/api/v1/interest-rates/"
    for month in "123":
        rate = {"effective_from": f"2026-0{month}-01", "percent": month, "reason": "Treasury's notice"}
        made = program.post(url, rate, JSON)
        assert made.status_code == 201, made.json()
    program.post(f"{url}{made.json()['id']}/withdraw/", {"reason": "Mistyped"}, JSON)

    def months(**query):
        return [row["effective_from"][6] for row in program.get(url, query).json()["results"]]

    assert months(effective_from_from="2026-02-01") == ["3", "2"]
    assert months(effective_from_from="2026-02-01", stands="true") == ["2"]
    assert months(page_size=2) + months(page_size=2, page=2) == ["3", "2", "1"]
    assert list(program.get(url, {"stands": "perhaps"}).json()["fields"]) == ["stands"]


def test_no_filter_gives_away_what_a_party_is_not_shown(program_of, analyst):
    party = program_of(make_party_user("Alder"))
    for query in ("cases/?assigned=nobody", "cases/?waiting_on=mmu"):
        assert [each.get(f"/api/v1/{query}").status_code for each in (party, program_of(analyst))] == [
            400,
            200,
        ]
    assert "result" not in filters_for(PenaltyDisputeSerializer, DisputeViewSet.filter_by).base_filters
    with pytest.raises(TypeError, match="may hide values"):
        filters_for(PenaltyDisputeSerializer, ())
