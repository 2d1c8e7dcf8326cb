import pytest
from django.urls import reverse

from consultations.models import BillingDispute
from tests.casework import errors


def record(client, posting):
    typed = {
        "posting": posting.pk,
        "filed_on": "2026-03-09",
        "amount": "$500",
        "reference": "BD-7",
        "reason": "Meter",
    }
    return client.post(reverse("registers:billing-disputes-add"), typed)


@pytest.mark.parametrize("state", ["analysis", "decided", "rejected"])
def test_no_consultation_bars_a_dispute(desk, clock, state):
    if state == "rejected":
        clock("2026-03-26 09:00")
    case = desk.request()
    if state == "decided":
        desk.decide(case, "levels_revised", {"Minimum generation": "45"})
    record(desk.party, desk.posting())
    case.refresh_from_db()
    assert case.state == state
    for client in (desk.party, desk.analyst, desk.mmu):
        assert "Billing dispute BD-7</a> over $500.00" in client.get(case.get_absolute_url()).text


def test_a_dispute_needs_no_case_and_neither_bars_one_nor_stops_its_clock(desk):
    record(desk.analyst, desk.posting())
    assert "BD-7" in desk.party.get(desk.posting().get_absolute_url()).text
    assert desk.posting().request_deadline.met_at is None
    assert desk.request().state == "analysis"


def test_a_party_disputes_and_sees_only_its_own(desk):
    assert "valid choice" in errors(record(desk.party, desk.posting("C")))
    record(desk.analyst, desk.posting("C"))
    assert BillingDispute.objects.count() == 1
    assert "BD-7" not in desk.party.get(reverse("registers:billing-disputes")).text
