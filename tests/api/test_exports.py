from datetime import date
from decimal import Decimal

import pytest

from mitigation.accounts.models import AccessEntry, MarketParty
from mitigation.core import sheets
from tests.downloads import body_of, csv_rows, text_of
from tests.people import make_party_user

PARTIES, RATES = "/api/v1/parties/", "/api/v1/interest-rates/"


def test_an_export_has_every_page_of_what_the_caller_may_see_and_is_logged(program_of, administrator):
    alder, program = program_of(make_party_user("Alder"), "read"), program_of(administrator)
    MarketParty.objects.create(name="=1+1")
    exported = program.get(PARTIES, {"export": "csv", "page_size": 1})
    assert {row["name"] for row in csv_rows(body_of(exported))} == {"'=1+1", "Alder"}
    workbook = text_of(alder.get(PARTIES, {"export": "xlsx"}))
    assert ("Alder" in workbook, "1+1" in workbook) == (True, False)
    logged = AccessEntry.objects.filter(kind=AccessEntry.Kind.DOWNLOAD).order_by("pk")
    assert [entry.user for entry in logged] == [administrator, alder.token.user]


def test_figures_and_days_are_cells_of_their_type(clock, program_of, administrator, monkeypatch):
    program = program_of(administrator)
    assert "effective_from" in text_of(program.get(RATES, {"export": "csv"}))
    program.post(RATES, {"effective_from": "2026-01-01", "percent": "7.5", "reason": "Treasury's notice"})
    rows = []
    monkeypatch.setitem(sheets.WRITERS, "xlsx", lambda _, cells: rows.extend(cells) or b"")
    program.get(RATES, {"export": "xlsx"})
    assert {date(2026, 1, 1), Decimal("7.5")} <= set(rows[0])


@pytest.mark.parametrize(("kind", "cause"), [("pdf", "Use csv or xlsx"), ("csv", "Add a filter")])
def test_what_cannot_be_exported_whole_is_refused(program_of, administrator, monkeypatch, kind, cause):
    monkeypatch.setattr("mitigation.api.pagination.MOST_EXPORTED", 1)
    MarketParty.objects.bulk_create(MarketParty(name=name) for name in "AB")
    assert cause in program_of(administrator).get(PARTIES, {"export": kind}).json()["fields"]["export"][0]
