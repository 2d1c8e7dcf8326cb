import pytest
from django.urls import reverse

from mitigation.market.models import Resource
from mitigation.screens.services import safeguards
from tests.casework import errors
from tests.markets import BIRCH, DAY, SmallMarket, at

JUSTIFIED = {"resource": "A", "market": "DA", "starts_at": "2026-03-02T08:00", "ends_at": "2026-03-02T09:00"}
ATTEMPT = {"attempted_at": "2026-03-04T08:00", "channel": "call", "contact": "Desk"}
ORDER = {"docket": "EL1", "issued_on": "2026-03-03", "first_day": "2026-03-02", "last_day": "2026-03-02"}


@pytest.fixture
def enter(client_for, analyst):
    SmallMarket().plant("A").plant("B", BIRCH).import_all()
    common = {"reason": "Noted", "party": Resource.objects.get(pk="A").party_id}
    return lambda slug, typed: client_for(analyst).post(reverse(f"registers:{slug}-add"), common | typed)


def test_entries_reach_the_screen(enter):
    enter("justified-bids", JUSTIFIED | {"component": "energy", "highest_price": "190"})
    assert safeguards.justified_bids(DAY).rows() == [("A", "DA", at(8), "energy")]
    enter("method-consultations", {"method": "guarantee_estimate", "consulted_on": DAY})
    assert not safeguards.price_estimate_is_backed()
    enter("method-consultations", {"method": "price_estimate", "consulted_on": DAY})
    assert safeguards.price_estimate_is_backed()
    assert (
        enter("contact-attempts", ATTEMPT).status_code == enter("commission-orders", ORDER).status_code == 302
    )


@pytest.mark.parametrize(
    ("slug", "typed", "message"),
    [
        ("justified-bids", JUSTIFIED | {"ends_at": "2026-03-02T08:00"}, "after the start"),
        ("justified-bids", JUSTIFIED | {"starts_at": "2026-03-02T08:30"}, "on the hour"),
        ("justified-bids", JUSTIFIED | {"highest_price": "190"}, "one component that is bid in dollars"),
        ("contact-attempts", ATTEMPT | {"resource": "B"}, "belongs to Birch"),
        ("contact-attempts", ATTEMPT | {"attempted_at": "2026-03-04T09:01"}, "future"),
        ("commission-orders", ORDER | {"last_day": "2026-03-01"}, "before the first"),
    ],
)
def test_a_wrong_entry_is_refused(enter, slug, typed, message):
    assert message in errors(enter(slug, typed))
