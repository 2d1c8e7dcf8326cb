"""Opening a case and changing its rows, through the pages and the API."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Case
from mitigation.jobs.runner import run_waiting
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.screens.models import PenaltyReferral
from tests.casework import errors, take_step, try_step
from tests.downloads import body_of, text_of
from tests.markets import ALDER, BIRCH, DAY, at
from tests.sanctions.penalties.cases import by_hand, opened, override, result_of, withheld
from tests.screens.impact.market import found


def test_a_referral_leads_to_one_case(analyst, client_for):
    finding, desk = (
        found(withheld().screened(), "physical_withholding", market="RT").get(),
        client_for(analyst),
    )
    inquiry = Case.objects.create(
        number="INQ-1", kind="conduct_inquiry", state="decided", party=finding.party, closed_at=at(12)
    )
    PenaltyReferral.objects.create(party=finding.party, finding=finding, case=inquiry, referred_by=analyst)
    url, referrals = (
        reverse("sanctions:open_penalty_from_case", args=[finding.pk]),
        reverse("consultations:referrals"),
    )
    assert all(url in text_of(desk.get(page)) for page in (referrals, "/"))

    sent = [desk.post(url, {"reason": "Referred"}).url for _ in range(2)]
    case = PenaltyCase.objects.get()
    assert (sent, case.origin) == ([case.get_absolute_url()] * 2, inquiry)
    assert "A background job is filling" in text_of(desk.get(sent[0]))
    run_waiting()
    assert "$2,000.00" in text_of(desk.get(sent[0]))
    assert url not in text_of(desk.get("/"))
    assert case.number in text_of(desk.get(referrals))


def test_the_api_opens_a_case_by_hand(fleet, analyst, client_for):
    Case.objects.create(number="INQ-1", party=opened(analyst, "parameters", BIRCH).party)
    alder = MarketParty.objects.get(name=ALDER)
    given = {
        "party": alder.pk,
        "ground": "revocation",
        "market": "RT",
        "market_day": str(DAY),
        "reason": "Why",
    }
    desk = client_for(analyst)
    refused = desk.post("/api/v1/penalties/", given | {"origin": "inq-1"}, "application/json")
    assert set(refused.json()["fields"]) == {"side", "origin"}
    assert desk.post("/api/v1/penalties/", given | {"side": "supply"}, "application/json").status_code == 201


def test_an_override_needs_a_reason_shows_what_it_replaced_and_can_be_undone(fleet, analyst, client_for):
    case, desk = by_hand(analyst), client_for(analyst)
    row = {"subject": "A", "hours": [at(8).isoformat()]}
    assert "required" in errors(try_step(desk, case, "override", **row, mw="12"))
    assert "change nothing" in errors(try_step(desk, case, "override", **row, mw="10", reason="Same"))
    assert "Penalty price = $100.00 in place of $80.00" in text_of(desk.get(case.get_absolute_url()))
    assert result_of(override(case, analyst, [8], action="restore")).rows == []


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_download_uploads_unchanged(fleet, analyst, client_for, kind):
    case, desk = opened(analyst, "uneconomic_production"), client_for(analyst)
    override(case, analyst, [8, "day"], mw="10.125", impact="1", congestion="-4.50", payment_increase="20")
    body = body_of(desk.get(reverse("sanctions:worksheet", args=[case.number, kind])))
    sent = try_step(desk, case, "upload", documents=SimpleUploadedFile(f"rows.{kind}", body), reason="Again")
    assert errors(sent) == "This would change nothing in the worksheet."


def test_uploaded_rows_become_overrides_and_faults_are_placed(fleet, analyst, client_for):
    case, desk = by_hand(analyst), client_for(analyst)

    def upload(*lines):
        text = "\n".join(["resource_id,hour_beginning,mw,leave_out", *lines])
        return {"documents": SimpleUploadedFile("rows.csv", text.encode()), "reason": "From the logs"}

    bad = [
        "C,2026-03-02 09:00,5,",
        "A,2026-03-03 09:00,5,",
        "A,2026-03-02 10:00,-5,",
        *["A,2026-03-02 11:00,5,"] * 2,
    ]
    told = errors(try_step(desk, case, "upload", **upload(*bad)))
    assert "line 2, column resource_id: “C” is not a resource that this case can cover" in told
    assert "line 3, column hour_beginning: The hour is not on Mar 2, 2026" in told
    assert "line 4, column mw" in told
    assert "line 6, column hour_beginning: An earlier row" in told

    take_step(desk, case, "upload", **upload("A,2026-03-02 08:00,20,", "A,2026-03-02 09:00,5,no"))
    assert result_of(case).amount == 200_000 + 25_000
    assert case.documents.get().name == "rows.csv"
