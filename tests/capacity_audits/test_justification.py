from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from capacity_audits.audits import worksheets
from capacity_audits.justification import sheets
from capacity_audits.models.justification import EconomicWorksheet
from mitigation.cases import prose
from mitigation.cases.demo import act
from mitigation.cases.models import Audience
from tests.capacity_audits.withholding import FLEET, OWNER, audited, load
from tests.casework import errors, open_step, take_step, try_step
from tests.people import make_party_user

TYPED = {
    "first_year": "2026",
    "remaining_life_years": "2",
    "repair_months": "0",
    "cost_of_capital_percent": "10",
    "year_1": "2026",
    "ucap_mw_1": "10",
    "capacity_price_1": "5",
    "energy_revenue_1": "$300,000",
    "ancillary_revenue_1": "100000",
    "operating_cost_1": "450,000.00",
    "repair_cost_1": "700000",
    "capital_spending_1": "100000",
    "forgone_site_use_1": "0",
}


@pytest.fixture
def audit(analyst, clock):
    load(FLEET)
    return audited(analyst)


@pytest.fixture
def party(audit, client_for):
    return client_for(make_party_user(OWNER))


def test_the_party_sees_its_own_figures_and_the_iso_sees_both(audit, party, analyst, client_for):
    desk = client_for(analyst)
    take_step(party, audit, "enter-worksheet", **TYPED)
    take_step(desk, audit, "enter-worksheet", repair_cost_1="123,000")
    ours, page = "731,545.45", reverse("capacity_audits:worksheets", args=[audit.number])

    shown = desk.get(page).text
    assert "$154,545.45" in shown
    assert ours in shown
    for address in (page, audit.get_absolute_url(), "/api/v1/capacity-worksheets/"):
        shown = party.get(address).text.replace(",", "")
        assert "154545.45" in shown
        assert "731545" not in shown
    sheet = party.get(f"/api/v1/capacity-worksheets/{audit.worksheets.get(side='party').pk}/").json()
    assert [flow["present_value"] for flow in sheet["flows"]] == ["-300000.00", "454545.45"]
    assert open_step(party, audit, "enter-worksheet")["repair_cost_1"].value() == "700,000"
    assert (
        party.get(reverse("capacity_audits:worksheet_xlsx", args=[audit.number, "iso", 1])).status_code == 404
    )
    assert ours not in prose.as_text(worksheets.statement(audit))
    assert not any("iso" in each.name for each in worksheets.enclosures(audit, Audience.PARTY))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"operating_cost_1": ""}, "Give a figure, or 0."),
        ({"repair_cost_1": "lots"}, "is not a number"),
        ({"year_1": "2025"}, "no figures for 2026"),
    ],
)
def test_bad_figures_are_refused_and_nothing_typed_is_lost(audit, party, typed, cause):
    response = try_step(party, audit, "enter-worksheet", **TYPED | typed)
    assert cause in errors(response)
    assert 'value="$300,000"' in response.text


def upload(client, audit, content, **typed):
    return try_step(
        client, audit, "upload-worksheet", documents=SimpleUploadedFile("w.xlsx", content), **typed
    )


def edited(workbook, old, new):
    changed = BytesIO()
    with ZipFile(BytesIO(workbook)) as source, ZipFile(changed, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


def test_the_workbook_goes_out_and_comes_back(audit, party, analyst, client_for):
    take_step(party, audit, "enter-worksheet", **TYPED | {"ucap_mw_1": "10.125"})
    workbook = party.get(
        reverse("capacity_audits:worksheet_xlsx", args=[audit.number, "party", 1])
    ).getvalue()

    results = ZipFile(BytesIO(workbook)).read("xl/worksheets/sheet3.xml").decode()
    # 557,500 / 1.1 + 557,500 / 1.21 - 800,000
    assert "<f>SUM(F7:F56)</f><v>167561.98</v>" in results

    upload(party, audit, workbook, side="iso")
    upload(client_for(analyst), audit, edited(workbook, b"<v>700000", b"<v>600000"), side="iso")
    first, again, ours = EconomicWorksheet.objects.all()
    assert (again.side, again.version, again.figures) == ("party", 2, first.figures)
    assert ours.valuation.net_present_value - first.valuation.net_present_value == 100_000_00
    assert list(audit.documents.filter(name="w.xlsx").values_list("audience", flat=True)) == ["party", "mmu"]

    cause = errors(upload(party, audit, edited(workbook, b"<v>700000", b"<v>-700000")))
    assert "w.xlsx (sheet Years), line 2, column Repair cost, $" in cause
    assert "must have one row" in errors(upload(party, audit, sheets.write(None)))


def test_a_new_iso_worksheet_sends_the_determination_back(audit, party, analyst, supervisor, clock):
    act(audit, "draft", analyst, outcome="justified", reasons="It would not pay.", iso_data="Prices")
    clock("2026-03-05 09:00")
    take_step(party, audit, "enter-worksheet", **TYPED)
    assert worksheets.figures_are_as_drafted(audit, supervisor) is None
    act(audit, "enter-worksheet", analyst)
    assert "newer than this version" in worksheets.figures_are_as_drafted(audit, supervisor)
