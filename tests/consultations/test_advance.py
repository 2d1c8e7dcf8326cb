from datetime import date

import pytest
from django.urls import reverse

from consultations.models import AdvanceExplanation
from mitigation.accounts.models import MarketParty
from mitigation.cases.models import RequestDraft
from mitigation.market.models import Ownership
from mitigation.screens.models import JustifiedBid
from mitigation.screens.services import safeguards
from mitigation.screens.services.runs import screen_day
from tests.casework import errors, take_step
from tests.markets import ALDER, BIRCH, DAY, at
from tests.people import make_party_user
from tests.screens.impact.market import found, withholding

ASKED = {
    "resource": "A",
    "market": "both",
    "components": ["energy", "min_gen"],
    "first_day": "2026-03-02",
    "last_day": "2026-03-06",
    "explanation": "We will burn oil.",
}


@pytest.fixture(autouse=True)
def _the_friday_before(db, clock):
    clock("2026-02-27 09:00")
    withholding().usual("B", BIRCH).import_all()


def explained(people, **typed):
    response = people.ask("file_advance_explanation", **ASKED | typed)
    assert response.status_code == 302, response.context["form"].errors
    return AdvanceExplanation.objects.get()


@pytest.mark.parametrize(("outcome", "has_impact"), [("accepted", False), ("not_accepted", True)])
def test_the_screen_treats_only_accepted_bids_as_justified(people, clock, outcome, has_impact):
    people.decide(explained(people), outcome=outcome)
    clock("2026-03-04 09:00")
    run = screen_day(DAY)
    assert found(run, "economic_withholding").exists()
    assert found(run, "price_impact").exists() is has_impact


def test_an_acceptance_covers_no_bid_above_its_price(people):
    case = explained(people)
    letter = people.decide(case, outcome="accepted", highest_energy="209.99")
    assert "Energy bids are accepted up to $209.99 per MWh" in letter
    assert "Minimum generation bids are accepted at any price" in letter
    assert "up to $209.99 per MWh" in people.party.get(case.get_absolute_url()).text
    eight = safeguards.justified_bids(DAY).filter(hour=at(8)).select("market", "component").rows()
    assert eight == [("DA", "energy"), ("DA", "min_gen"), ("RT", "min_gen")]


def test_less_can_be_accepted_but_not_more(people):
    case = explained(people)
    assert "Keep within" in errors(people.try_draft(case, outcome="accepted", last_day="2026-03-07"))
    assert "valid choice" in errors(people.try_draft(case, outcome="accepted", components=["start_up"]))
    letter = people.decide(
        case, outcome="accepted", market="RT", components=["energy"], last_day="2026-03-02"
    )
    assert "For the rest of the request, the explanation is not accepted" in letter
    case.refresh_from_db()
    assert case.outcome == "Explanation accepted in part"
    entry = JustifiedBid.objects.values_list("case", "market", "component", "starts_at", "ends_at").get()
    assert entry == (case.pk, "RT", "energy", at(0), at(0, date(2026, 3, 3)))
    assert "justified bids.csv" in people.all_that_the_party_reads(case)


def test_hours_that_had_begun_are_not_explained_in_advance(people, clock):
    clock("2026-03-02 08:30")
    assert "must come before the bids" in errors(people.ask("file_advance_explanation", **ASKED))
    people.decide(explained(people, market="RT"), outcome="accepted")
    assert set(JustifiedBid.objects.values_list("starts_at", flat=True)) == {at(9)}


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ({"resource": "B"}, "valid choice"),
        ({"last_day": "2026-03-01"}, "before the first"),
        ({"first_day": "2026-02-26", "market": "RT"}, "must come before the bids"),
    ],
)
def test_bad_requests_are_refused(people, typed, fault):
    assert fault in errors(people.ask("file_advance_explanation", **ASKED | typed))
    assert not AdvanceExplanation.objects.exists()


def test_a_letter_is_judged_by_when_it_was_received(people, clock):
    clock("2026-03-04 09:00")
    screen_day(DAY)
    case = explained(people, client=people.analyst, channel="letter", received_at="2026-02-27T16:00")
    assert case.deadlines.get().due_on == date(2026, 3, 6)
    people.decide(case, outcome="accepted")
    assert "Screen Mar 2, 2026 again" in case.events.get(step="screen-again").body


def test_a_double_click_files_once_and_a_withdrawal_justifies_nothing(people):
    case = explained(people, once="same")
    assert explained(people, once="same") == case
    receipt = people.party.get(case.receipt_url).text
    assert "energy and minimum generation bids in both markets" in receipt
    assert "The tariff sets no time limit" in receipt
    people.review(case, outcome="accepted")
    take_step(people.party, case, "withdraw")
    assert case.state == "withdrawn"
    assert not JustifiedBid.objects.exists()


def test_a_draft_is_kept_until_it_is_sent(people):
    saved = people.ask(
        "file_advance_explanation", components=["energy"], explanation="Half written", save_draft=""
    )
    assert not AdvanceExplanation.objects.exists()
    form = people.party.get(saved.url).context["form"]
    assert (form["explanation"].value(), form["components"].value()) == ("Half written", ["energy"])
    assert people.party.post(saved.url, ASKED).status_code == 302
    assert not RequestDraft.objects.exists()


def test_the_api_files_a_request(people):
    made = people.party.post(reverse("api:advance-explanations-list"), ASKED, "application/json")
    assert made.status_code == 201
    assert made.json()["components"] == ["energy", "min_gen"]
    assert people.mmu.post(reverse("api:advance-explanations-list"), ASKED).status_code == 403


def test_the_api_completes_a_half_written_draft(people):
    draft = people.party.post(reverse("api:advance-explanations-drafts"), {"components": "energy"}).json()
    rest = {name: value for name, value in ASKED.items() if name != "components"}
    made = people.party.post(draft["send_to"], rest | {"draft": draft["id"]}, "application/json")
    assert made.json()["components"] == ["energy"]


@pytest.fixture
def buyer(analyst, client_for):
    """Birch takes over Plant A tomorrow."""
    birch = MarketParty.objects.get(name=BIRCH)
    Ownership.objects.create(
        resource_id="A", party=birch, effective_from=date(2026, 2, 28), entered_by=analyst
    )
    return client_for(make_party_user(BIRCH))


def test_bids_are_explained_by_the_party_of_their_days(people, buyer):
    assert f"{ALDER} does not bid Plant A" in errors(people.ask("file_advance_explanation", **ASKED))
    today = people.ask(
        "file_advance_explanation", buyer, **ASKED | {"market": "RT", "first_day": "2026-02-27"}
    )
    assert f"{BIRCH} does not bid Plant A" in errors(today)
    assert ALDER not in today.text
    people.ask("file_advance_explanation", buyer, resource="A", save_draft="")
    assert RequestDraft.objects.get().party.name == BIRCH
    assert explained(people, client=buyer).party.name == BIRCH


def test_the_iso_confirms_whose_letter_it_is_when_a_resource_changes_hands(people, buyer):
    letter = {"client": people.analyst, "channel": "letter", "received_at": "2026-02-27T08:00"}
    asked = people.ask("file_advance_explanation", **ASKED | letter)
    assert f"only {BIRCH} can explain" in errors(asked)
    assert 'name="from_buyer"' in asked.text
    assert explained(people, **letter, from_buyer="on").party.name == BIRCH
