from datetime import date

import pytest
from django.urls import reverse

from mitigation.accounts.models import Affiliation, MarketParty
from mitigation.cases.demo import act
from mitigation.cases.models import Case, Notice
from mitigation.cases.services.steps import InvalidInput
from mitigation.jobs.runner import run_waiting
from mitigation.measures.bid_changes import record, revoking
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.assessments import assess
from mitigation.screens.services import replays
from mitigation.screens.services.runs import screen_day
from tests.casework import errors, take_step, try_step
from tests.downloads import text_of
from tests.markets import ALDER, BIRCH, DAY, at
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
    response = client.get(reverse("api:measure-list"), {"hour": hour.isoformat(), **query})
    return [(row["market_party"], row["end_reason"]) for row in response.json()["results"]]


def test_an_accepted_level_ends_the_case_with_no_measure(clock, analyst, client_for, decide):
    finding, trader = finding_in(raised_with_load().screened()), client_for(make_party_user(ALDER))
    asked = {"finding": finding.pk, "question": "Why?", "wanted_by": "2026-03-18"}
    number = client_for(analyst).post(reverse("api:bid-change-case-list"), asked).json()["number"]
    case = finding.party.cases.get(number=number).as_its_type()

    assert "above 25 MW" in errors(
        try_step(trader, case, "offer-level", level=75, from_mw=25, to_mw=20, explanation="Gas.")
    )
    take_step(trader, case, "offer-level", level="74.99", explanation="Gas.")
    assert "Bids fail in 2 hours" in trader.get(case.get_absolute_url()).text
    take_step(trader, case, "offer-level", level="75", explanation="Gas, with its transport.")
    tests = trader.get(reverse("api:bid-change-case-detail", args=[number])).json()["tests"]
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
    assert record.failing_positions(case.party, DAY, "load") == [("N.Y.C.", at(9), 50_000)]
    assert client_for(buyer).get(revocation.get_absolute_url()).status_code == 404

    sale = {"party": buyer.party_ids[0], "effective_from": LATER, "reason": "Sold."}
    assert "Give both" in errors(desk.post(reverse("market:transfer", args=["G"]), sale | {"how": "Letter"}))
    desk.post(reverse("market:transfer", args=["G"]), sale)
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
    url, told = reverse("api:revocation-told", args=[revocation.pk]), {"transfer": LATER, "how": "Letter"}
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


def test_affiliates_are_bound_and_told_while_they_are_affiliates(clock, analyst, client_for, decide):
    case = opened(lowered_with_supply().screened(), analyst)
    affiliate, joiner, desk = make_party_user(AFFILIATE), make_party_user(BIRCH), client_for(analyst)
    elsewhere = Case.objects.create(number="PEN-1", kind=case.kind, party=case.party, state="decided")
    billed = {"title": "Penalty", "section": "23.4.3.3.4", "amount": 150_000, "infraction_on": DAY}
    assess(elsewhere, key=case.penalty_key, by=analyst, **billed)
    revocation = decide(case).revocations.get()
    assert not case.assessments.exists()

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

    end = reverse("api:revocation-end", args=[revocation.pk])
    assert desk.post(end, {"reason": "No longer needed."}).json()["end_reason"] == "early"
    assert desk.post(end, {"reason": "Again."}).status_code == 409
    assert applying(desk, at(9, LATER)) == []
    assert not any(table.difference for table in replays.replay(run))
