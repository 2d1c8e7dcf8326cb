from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mitigation.accounts.models import Affiliation, MarketParty
from mitigation.cases.demo import act
from mitigation.cases.models import Case, Notice
from mitigation.cases.overview import TODAY
from mitigation.cases.services.steps import InvalidInput
from mitigation.jobs.runner import run_waiting
from mitigation.measures.bid_changes import revoking, services
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.assessments import assess, credit
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.filling import MarketDay, fill
from mitigation.sanctions.penalties.worksheet import Entered
from mitigation.screens.services import replays
from mitigation.screens.services.runs import screen_day
from tests.casework import arriving, errors, offered, take_step, try_step
from tests.downloads import text_in, text_of
from tests.markets import ALDER, BIRCH, DAY, USUAL, at
from tests.measures.bid_changes import (
    AFFILIATE,
    GROUP,
    ChangedBids,
    finding_in,
    lowered_with_supply,
    opened,
    raised_with_load,
    to_approval,
)
from tests.people import make_party_user

pytestmark = pytest.mark.django_db
LATER = date(2026, 3, 10)


@pytest.fixture
def decide(clock, analyst, mmu, supervisor):
    """The notice is given on Thursday, March 5, unless another moment is named."""

    def to_the_letter(case, on="2026-03-05 09:00", **draft):
        clock(on)
        return act(to_approval(case, analyst, mmu, **draft), "approve", supervisor)

    return to_the_letter


def applying(client, hour, **query):
    response = client.get(reverse("api:measures-list"), {"hour": hour.isoformat(), **query})
    return [(row["party_name"], row["end_reason"]) for row in response.json()["results"]]


def test_an_accepted_level_ends_the_case_with_no_measure(clock, analyst, client_for, decide):
    finding, trader = finding_in(raised_with_load().screened()), client_for(make_party_user(ALDER))
    asked = {"finding": finding.pk, "question": "Why?", "wanted_by": "2026-03-18"}
    number = client_for(analyst).post(reverse("api:bid-change-cases-list"), asked).json()["number"]
    case = finding.party.cases.get(number=number).as_its_type()

    assert "above 25 MW" in errors(
        try_step(trader, case, "offer-level", level=75, from_mw=25, to_mw=20, explanation="Gas.")
    )
    take_step(trader, case, "offer-level", level="74.99", explanation="Gas.", more_to_come=True)
    assert case.question.is_outstanding
    assert "Bids fail in 2 hours" in trader.get(case.get_absolute_url()).text
    take_step(trader, case, "offer-level", level="75", explanation="Gas, with its transport.")
    tests = trader.get(reverse("api:bid-change-cases-detail", args=[number])).json()["tests"]
    assert "$3,000.00" in tests["screened"]["verdict"]
    assert tests["retested"]["verdict"].startswith("No bid fails")

    case = decide(case, accepted=case.offered_levels.all())
    assert case.outcome == "No measure"
    assert not case.revocations.exists()
    assert not case.assessments.exists()
    assert "as decided" in text_of(trader.get(reverse("cases:record", args=[number]), {"copy": "party"}))


def test_approval_waits_for_the_party_and_for_current_figures(clock, analyst, mmu, supervisor):
    case = opened(raised_with_load().screened(), analyst, date(2026, 3, 18))
    case = to_approval(case, analyst, mmu)
    with pytest.raises(Refusal, match="has until the end of Wed, Mar 18"):
        act(case, "approve", supervisor)

    ChangedBids().virtual("load", 60).virtual("load", zone="NORTH").import_all()
    with pytest.raises(Refusal, match="Changed since: virtual schedules"):
        act(case, "approve", supervisor)
    screen_day(DAY)
    with pytest.raises(Refusal, match="changed the result"):
        act(case, "approve", supervisor)
    with pytest.raises(InvalidInput, match="prices in NORTH"):
        act(case, "redraft", analyst)

    trader = make_party_user(ALDER)
    act(case, "offer-level", trader, level="45", explanation="Gas.")
    with pytest.raises(Refusal, match="A level has been offered since"):
        act(case, "approve", supervisor)
    clock("2026-03-19 09:00")
    with pytest.raises(Refusal, match="time to offer a level has ended"):
        act(case, "offer-level", trader, level="46", explanation="More gas.")
    with arriving("2026-03-18 23:59"):
        act(case, "offer-level", trader, level="46", explanation="More gas.")


def test_a_measure_that_could_not_start_in_time_is_not_imposed(clock, analyst, decide):
    case = decide(opened(raised_with_load().screened(), analyst), on="2026-09-01 09:00")
    assert case.outcome == "No measure: out of time"
    assert not case.revocations.exists()
    assert not case.assessments.exists()


def test_a_revocation_follows_its_resource_and_a_repeat_runs_longer(clock, analyst, client_for, decide):
    case = opened(raised_with_load().screened(), analyst)
    seller, buyer = client_for(make_party_user(ALDER)), make_party_user(BIRCH)
    act(case, "offer-level", analyst, bids=[f"G/{at(8).isoformat()}"], level="80", explanation="Oil at 8.")
    case = decide(case, accepted=case.offered_levels.all())

    revocation, assessment, desk = case.revocations.get(), case.assessments.get(), client_for(analyst)
    assert (revocation.first_day, revocation.last_day) == (date(2026, 3, 9), date(2026, 6, 6))
    assert (assessment.key, assessment.amount) == (f"virtual:{case.party_id}:2026-03-02:load", 150_000)
    by_hand = PenaltyCase(party=case.party, ground="revocation", market="RT", market_day=DAY, side="load")
    (row,) = fill(MarketDay(by_hand), Entered())
    assert (row.hour, row["mw"], row["da_lbmp"], row["lbmp"]) == (at(9), 50_000, 2000, 5000)
    assert client_for(buyer).get(revocation.get_absolute_url()).status_code == 404

    sale = {"party": buyer.party_ids[0], "effective_from": LATER, "reason": "Sold."}
    assert "Give both" in errors(
        desk.post(reverse("market:transfer_resource", args=["G"]), sale | {"how": "Letter"})
    )
    early = sale | {"effective_from": "2026-03-05", "told_on": "2026-03-05", "how": "Letter"}
    assert "owes no notice" in errors(desk.post(reverse("market:transfer_resource", args=["G"]), early))
    desk.post(reverse("market:transfer_resource", args=["G"]), sale)
    run_waiting()
    assert "binds you for the days on which you bid it" in Notice.objects.get(to=buyer.email).body
    assert applying(desk, at(23, date(2026, 3, 8)), resource="G") == []
    assert applying(desk, at(23, date(2026, 3, 9)), resource="G") == [(ALDER, "transfer")]
    assert applying(desk, at(23, date(2026, 6, 6)), resource="G") == [(BIRCH, "term")]
    assert applying(desk, at(0, date(2026, 6, 7)), resource="G") == []
    assert applying(seller, at(0, LATER)) == []

    page = client_for(buyer).get(revocation.get_absolute_url()).text
    assert "notice is owed" in page
    assert not any(secret in page for secret in (ALDER, case.number))
    url, told = reverse("api:revocations-told", args=[revocation.pk]), {"transfer": LATER, "how": "Letter"}
    assert client_for(buyer).post(url, told | {"told_on": "2026-03-05"}).status_code == 400
    assert seller.post(url, told | {"told_on": "2026-03-04"}).status_code == 409
    assert (
        seller.post(url, told | {"told_on": "2026-03-05"}).json()["transfers"][0]["told_on"] == "2026-03-05"
    )

    clock("2026-03-11 09:00")
    run = (
        ChangedBids()
        .priced(50, LATER)
        .raised(day=LATER)
        .virtual("load", party=BIRCH, day=LATER)
        .screened(LATER)
    )
    breach = run.findings.get(kind="revoked_increases")
    assert (breach.party.name, breach.hours, breach.extent) == (BIRCH, 2, "Up to $135.00 over day-ahead")
    repeat = decide(opened(run, analyst, date(2026, 3, 11)), on="2026-03-19 09:00").revocations.get()
    assert (repeat.days, repeat.last_day, repeat.full_last_day) == (180, date(2026, 9, 10), date(2026, 9, 18))
    page = desk.get(repeat.get_absolute_url()).text
    assert all(day in page for day in ("Sep 10, 2026", "Sep 18, 2026"))
    listed = desk.get(reverse("measures:register")).text
    assert all(words in listed for words in ("End of Sep 10, 2026", "would have run through Sep 18, 2026"))
    assert applying(desk, at(23, date(2026, 9, 10))) == [(BIRCH, "limit")]

    revoking.end_early(revocation, analyst, "The bids were misread.", was_in_error=True)
    revoking.end_early(repeat, analyst, "No longer needed.")
    assert revoking.previous_last_day(case.party, revocation.resource) is None


def test_affiliates_are_bound_and_told_while_they_are_affiliates(
    clock, analyst, supervisor, client_for, decide
):
    case = opened(lowered_with_supply().screened(), analyst)
    affiliate, joiner, desk = make_party_user(AFFILIATE), make_party_user(BIRCH), client_for(analyst)
    elsewhere = Case.objects.create(number="PEN-1", kind=case.kind, party=case.party, state="decided")
    billed = {"title": "Penalty", "section": "23.4.3.3.4", "amount": 150_000, "infraction_on": DAY}
    assess(elsewhere, key=case.penalty_key, by=analyst, **billed)
    revocation = decide(case).revocations.get()
    assert not case.assessments.exists()
    assert "is not imposed again" in str(case.latest_determination().statement)

    told = (
        Notice.objects.get(to=affiliate.email).body
        + client_for(affiliate).get(revocation.get_absolute_url()).text
    )
    assert "no Virtual Bids in WEST" in told
    assert not any(secret in told for secret in (ALDER, case.number, "Plant B", "$"))
    assert client_for(affiliate).get(case.get_absolute_url()).status_code == 404
    assert not Revocation.objects.visible_to(joiner)

    for name, group in ((BIRCH, GROUP), (AFFILIATE, "")):
        Affiliation(party=MarketParty.objects.get(name=name), group=group, effective_from=LATER).enter()
    run_waiting()
    assert Notice.objects.filter(to=joiner.email).count() == 1
    assert applying(client_for(affiliate), at(9, date(2026, 3, 9))) == [(AFFILIATE, "affiliation")]
    assert sorted(applying(desk, at(9, LATER), zone="WEST")) == [(ALDER, "term"), (BIRCH, "term")]
    assert applying(desk, at(9, LATER), zone="N.Y.C.") == []

    clock("2026-03-10 08:30")
    market = ChangedBids().priced(20, LATER).lowered(20, LATER).virtual("load", day=LATER)
    for party in (BIRCH, AFFILIATE):
        market.virtual("load", 0, party, "WEST", LATER, bid=15)
    run = market.screened(LATER)
    breach = run.findings.get(kind="revoked_virtual_bids")
    assert (breach.party.name, breach.hours, breach.extent) == (BIRCH, 2, "Up to 15 MW bid")
    page = desk.get(breach.get_absolute_url()).text
    assert all(words in page for words in (str(revocation), "?handling=acted_on"))

    end = reverse("api:revocations-end", args=[revocation.pk])
    assert desk.post(end, {"reason": "No longer needed."}).status_code == 403
    assert client_for(supervisor).post(end, {"reason": "No longer needed."}).json()["end_reason"] == "early"
    with pytest.raises(Refusal, match="already ended"):
        revoking.end_early(revocation, supervisor, "Again.")
    assert applying(desk, at(9, LATER)) == []
    assert not any(table.difference for table in replays.replay(run))


def test_the_party_must_be_reachable_and_have_its_time_on_every_question(clock, analyst, mmu, supervisor):
    run = raised_with_load().screened()
    with pytest.raises(Refusal, match="cannot be given notice"):
        services.open_case(finding_in(run), analyst, "Why?", date(2026, 3, 4))
    case = opened(run, analyst)
    clock("2026-03-05 09:00")
    act(case, "ask-for-data", analyst, description="The gas invoices.", wanted_by="2026-03-09")
    to_approval(case, analyst, mmu)
    with pytest.raises(Refusal, match="until the end of Mon, Mar 9"):
        act(case, "approve", supervisor)
    clock("2026-03-10 00:00")
    case.party.users.update(is_active=False)
    with pytest.raises(Refusal, match="cannot be given notice"):
        act(case, "approve", supervisor)


def test_a_decision_is_flagged_by_corrected_data_and_can_be_shortened_or_found_wrong(
    clock, analyst, supervisor, client_for, decide
):
    case = opened(raised_with_load().screened(), analyst)
    run = ChangedBids().virtual("load", 60).screened()
    case = decide(case)
    revocation, doubts = case.revocations.get(), case.events.filter(step="doubt")
    assert run.findings.with_handling().get(kind="raised_bids").handling == "acted_on"
    screen_day(DAY)
    assert not doubts
    ChangedBids().priced(40).screened()
    assert "comes to $2,400.00, not $3,600.00" in doubts.get().body
    ChangedBids().priced(25).screened()
    assert "tests are no longer met" in client_for(analyst).get(case.get_absolute_url()).context["doubt"]
    assert "no longer met" not in client_for(case.party.users.get()).get(case.get_absolute_url()).text

    with pytest.raises(Refusal, match="only until the end of Jun 6, 2026"):
        revoking.end_early(revocation, supervisor, "Enough.", last_day=date(2026, 6, 6))
    revoking.end_early(revocation, supervisor, "Enough.", last_day=date(2026, 3, 31))
    desk = client_for(supervisor)
    assert applying(desk, at(23, date(2026, 3, 31))) == [(ALDER, "early")]
    assert applying(desk, at(0, date(2026, 4, 1))) == []
    assert revoking.unended() == [revocation]

    clock("2026-08-03 09:00")
    credit(case.assessments.get(), amount=360_000, reason="Found improper.", by=supervisor)
    assert "makes a later one a repeat" in doubts.last().body
    assert revoking.previous_last_day(case.party, revocation.resource) == date(2026, 3, 31)
    url = reverse("api:revocations-end", args=[revocation.pk])
    found = client_for(supervisor).post(url, {"reason": "The price was wrong.", "was_in_error": True}).json()
    assert (found["was_in_error"], found["ends_at"]) == (True, "2026-04-01T00:00:00-04:00")
    assert revoking.previous_last_day(case.party, revocation.resource) is None


def test_a_proposal_to_bill_the_rest_lapses_with_a_later_screen_and_is_used_once(
    analyst, supervisor, client_for, decide
):
    case, desk = decide(opened(raised_with_load().screened(), analyst)), client_for(supervisor)
    for price in (60, 70):
        ChangedBids().priced(price).screened()
        assert "bill-the-rest" not in offered(desk, case)
        act(case, "propose-the-rest", analyst, reason="The real-time price was corrected.")
    take_step(desk, case, "bill-the-rest")
    credit(case.assessments.last(), amount=2000_00, reason="Billed in error.", by=supervisor)
    assert {"propose-the-rest", "bill-the-rest"} & offered(desk, case) == {"propose-the-rest"}


def test_a_proposal_to_bill_the_rest_is_on_today_until_it_is_billed_or_declined(
    analyst, supervisor, client_for, decide
):
    case = decide(opened(raised_with_load().screened(), analyst))

    def is_listed():
        return any(
            panel.title == "Further penalties to approve" and panel.count
            for panel in TODAY.for_user(supervisor)
        )

    def propose(by):
        act(case, "propose-the-rest", by, reason="The real-time price was corrected.")

    ChangedBids().priced(60).screened()
    propose(supervisor)
    assert not is_listed()
    propose(analyst)
    assert "$1,000.00" in client_for(supervisor).get("/").text
    act(case, "decline-the-rest", supervisor, reason="That price is under review.")
    assert not is_listed()
    assert not {"bill-the-rest", "decline-the-rest"} & offered(client_for(supervisor), case)
    assert "under review" not in client_for(case.party.users.get()).get(case.get_absolute_url()).text
    propose(analyst)
    assert is_listed()
    act(case, "bill-the-rest", supervisor)
    assert not is_listed()


def test_the_rest_of_a_penalty_that_corrected_data_raised_is_billed_once(
    analyst, supervisor, client_for, decide
):
    case, desk = decide(opened(raised_with_load().screened(), analyst)), client_for(supervisor)
    assert "propose-the-rest" not in offered(desk, case)
    ChangedBids().priced(60).screened()
    assert "bill-the-rest" not in offered(desk, case)
    assert "amount has changed" in errors(
        try_step(desk, case, "propose-the-rest", amount=1, reason="A price.")
    )
    take_step(desk, case, "propose-the-rest", reason="The real-time price was corrected.")
    with pytest.raises(Refusal, match="another supervisor"):
        act(case, "bill-the-rest", supervisor)
    assert "was corrected" not in client_for(case.party.users.get()).get(case.get_absolute_url()).text
    take_step(client_for(analyst), case, "propose-the-rest", reason="The real-time price was corrected.")
    replaced = case.further_penalties.first().pk
    assert "proposal has changed" in errors(try_step(desk, case, "bill-the-rest", proposal=replaced))
    take_step(desk, case, "bill-the-rest")
    first, further = case.assessments.all()
    assert (first.amount, further.amount) == (3000_00, 1000_00)
    notice = case.documents.get(name__contains="corrected penalty")
    sent = client_for(case.party.users.get()).get(notice.get_absolute_url())
    assert "$4,000.00" in text_in(sent.getvalue())
    assert not {"propose-the-rest", "bill-the-rest"} & offered(desk, case)
    assert not desk.get(case.get_absolute_url()).context["doubt"]

    credit(first, amount=first.amount, reason="Billed in error.", by=supervisor)
    assert list(Assessment.objects.barring(case.penalty_key)) == [further]
    market = ChangedBids().raised().virtual("load", hours=[8, 9, 10])
    market.add_bid("G", "DA", at(10), **USUAL)
    market.add_bid("G", "RT", at(10), [(20, 30), (30, 175)], USUAL["min_gen"])
    market.schedule("G", "DA", at(10), 30)
    market.screened()
    assert "propose-the-rest" not in offered(desk, case)
    assert "the Market Party must be heard" in desk.get(case.get_absolute_url()).text
    revoking.end_early(case.revocations.get(), supervisor, "The wrong party.", was_in_error=True)
    assert "the penalty needs one" in desk.get(case.get_absolute_url()).text


def test_lists_of_revocations_make_no_query_for_each_row(analyst, client_for, decide):
    first, desk = (
        decide(opened(raised_with_load().screened(), analyst)).revocations.get(),
        client_for(analyst),
    )

    def queries_with_two_more():
        for subject in ({"resource_id": "B"}, {"resource_id": None, "zones": ["WEST"]}):
            Revocation.objects.create(
                **Revocation.objects.values().get(pk=first.pk) | {"id": None, **subject}
            )
        with CaptureQueriesContext(connection) as made:
            for route in ("measures:register", "api:measures-list", "api:revocations-list"):
                assert desk.get(reverse(route)).status_code == 200
        return len(made)

    assert queries_with_two_more() >= queries_with_two_more()
