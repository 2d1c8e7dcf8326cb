from datetime import date, timedelta

import pytest
from django.urls import reverse

from consultations.inquiry import conduct, services
from consultations.models import ConductInquiry
from mitigation.accounts.demo import add_staff
from mitigation.accounts.models import MarketParty
from mitigation.cases import prose
from mitigation.cases.demo import Story
from mitigation.cases.models import Case
from mitigation.jobs.registry import no_progress
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Ownership, Resource
from mitigation.screens.demo import output
from mitigation.screens.models import ContactAttempt, DefaultBid, Finding, JustifiedBid, PenaltyReferral
from mitigation.screens.services.runs import screen_day
from tests.casework import errors, offered, take_step
from tests.downloads import body_of, csv_rows, text_in, unzipped
from tests.markets import BIRCH, DAY, RAISED, at, eastern
from tests.screens.impact.market import agree_level, found, justify, market, withholding

QUESTION = {"question": "Why did the bid rise?", "wanted_by": "2026-03-11"}


def inquire(people, run, kind="economic_withholding", *, answered=True, **columns):
    url = reverse("consultations:open_inquiry", args=[found(run, kind, **columns).get().pk])
    assert people.analyst.post(url, QUESTION).status_code == 302
    case = ConductInquiry.objects.get()
    if answered:
        take_step(people.party, case, "answer", status="provided", text="We burned oil.")
    return case


def test_asking_opens_one_case_and_puts_the_attempt_on_record(people):
    run = withholding().screened()
    case = inquire(people, run, answered=False)
    assert (
        inquire(people, run, answered=False) == inquire(people, run, "price_impact", answered=False) == case
    )
    assert Finding.objects.with_handling().get(pk=case.finding_id).handling == "acted_on"
    assert case.waiting_on == "party"
    assert case.deadlines.values_list("name", "due_on", "reasonable_efforts").get() == (
        "ISO’s own target",
        date(2026, 4, 1),
        True,
    )
    assert "withdraw" not in offered(people.party, case)

    take_step(
        people.analyst, case, "log-contact", channel="call", contact="Desk", reason="Rang twice in vain"
    )
    attempts = ContactAttempt.objects.filter(case=case, resource="A").order_by("pk")
    assert list(attempts.values_list("channel", "attempted_at")) == [
        (channel, eastern("2026-03-04 09:00")) for channel in ("portal", "call")
    ]
    assert "Rang twice in vain" in people.mmu.get(case.get_absolute_url()).text
    assert "Rang twice in vain" not in people.all_that_the_party_reads(case)


def test_the_party_reads_its_bids_but_no_price_at_reference(people):
    raised = market().usual("A").bids("A", "RT", [8, 9], curve=RAISED["curve"])
    case = inquire(people, raised.sensitivity("A", "RT", [8, 9], 200, "47.13").screened(), "price_impact")
    read = people.all_that_the_party_reads(case)
    assert "Energy, 10 to 20 MW | $200.00 | $30.00 | $120.00" in read
    assert "impact on a price or a guarantee payment in 2 hours" in read
    assert not any(figure in read for figure in ("47.13", "4713", "152.87"))


def test_each_kind_of_output_conduct_names_only_the_partys_own_generators(db, clock):
    story, staff = Story(), add_staff()
    day = story.today - timedelta(days=1)
    fictional = FictionalMarket(day - timedelta(days=1), plants=[])
    output.add_to(story, fictional, staff)
    story.on(story.today, "06:00", lambda: fictional.import_through(day, staff.analyst))
    story.play(no_progress)
    findings = screen_day(day).findings.filter(kind__in=conduct.KINDS)
    assert findings.filter(subject__endswith="all Affiliates").exists()
    owners = {resource.name: resource.party for resource in Resource.objects.all()}
    for finding in findings:
        blocks = conduct.account(finding)
        tables = [block for block in blocks if block["kind"] == "table"]
        assert tables, finding
        assert all(table["rows"] for table in tables), finding
        text = prose.as_text(blocks) + conduct.title_for(finding)
        assert {party for name, party in owners.items() if name in text} <= {finding.party}
        assert not any(party.name in text for party in owners.values())


def test_a_default_bid_starts_when_it_is_approved(people, clock):
    case = inquire(people, withholding().screened())
    people.review(case, outcome="default_bid", last_day="2026-04-30")
    assert not DefaultBid.objects.exists()
    assert case.deadlines.get(name="MMU review").section == "23.3.3.1"
    clock("2026-03-06 14:20")
    letter = people.approve(case)
    bid = DefaultBid.objects.get(case=case, component="energy", attempt__case=case)
    assert (bid.starts_at, bid.expires_at) == (eastern("2026-03-06 15:00"), eastern("2026-05-01 00:00"))
    assert "Plant A: default bid for real-time energy, from" in letter
    assert "$200.00 $30.00 $120.00" in letter


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ({"last_day": "2026-12-01"}, "23.4.8"),
        ({"starts_at": "2026-03-02T08:00"}, "an order of the Commission"),
        ({"held": []}, "needs this"),
    ],
)
def test_safeguards_are_checked_at_drafting(people, typed, fault):
    case = inquire(people, withholding().screened())
    assert fault in errors(people.try_draft(case, outcome="default_bid", **typed))


def test_conduct_with_no_impact_gets_no_default_bid(people):
    raised = (
        market().usual("A").bids("A", "RT", [8], curve=RAISED["curve"]).sensitivity("A", "RT", [8], 51, 50)
    )
    case = inquire(people, raised.screened())
    assert "No impact" in errors(people.try_draft(case, outcome="default_bid"))


def test_a_party_that_nobody_could_tell_must_be_reached_first(people, analyst):
    raised = market().usual("B", BIRCH).bids("B", "RT", [8], curve=RAISED["curve"])
    case = inquire(people, raised.sensitivity("B", "RT", [8], 200, 50).screened(), answered=False)
    assert "Record an attempt" in errors(people.try_draft(case, outcome="default_bid"))
    take_step(people.analyst, case, "log-contact", channel="letter", contact="Head office", reason="Wrote")
    assert people.try_draft(case, outcome="default_bid").status_code == 302
    assert people.party.get(case.get_absolute_url()).status_code == 404


def test_safeguards_are_checked_again_at_approval(people, analyst):
    case = inquire(people, withholding().screened())
    people.review(case, outcome="default_bid")
    justify(analyst)
    assert "justified since" in people.refusal_to_approve(case)
    assert not DefaultBid.objects.exists()


@pytest.mark.parametrize("outcome", ["default_bid", "referral"])
def test_a_new_screen_that_clears_the_conduct_stops_the_decision(people, analyst, outcome):
    case = inquire(people, withholding().screened())
    people.review(case, outcome=outcome)
    agree_level(analyst, 190)
    screen_day(DAY)
    assert "screen" in people.refusal_to_approve(case)


def test_a_referral_waits_for_the_partys_time_to_answer_and_is_then_listed(people, clock):
    case = inquire(people, withholding().screened(), answered=False)
    people.review(case, outcome="referral")
    assert "until the end of Wed" in people.refusal_to_approve(case)
    clock("2026-03-12 00:00")
    assert "This decision imposes none" in people.approve(case)
    assert PenaltyReferral.objects.values_list("case", "finding").get() == (case.pk, case.finding_id)
    assert case.number in people.supervisor.get(reverse("consultations:referrals")).text
    assert not DefaultBid.objects.exists()


def test_a_day_ahead_guarantee_that_is_explained_is_no_longer_mitigated(people):
    raised = market(lbmp=30).usual("A").bids("A", "DA", [8, 9, 14], curve=RAISED["curve"])
    case = inquire(people, raised.screened(), "day_ahead_guarantee_impact")
    assert case.workflow.amounts(Case.objects.all()) == {case.pk: case.finding.amount}
    assert "at default bids" in people.all_that_the_party_reads(case).lower()
    assert "recorded as justified" in people.decide(case, outcome="no_action")
    hours = JustifiedBid.objects.filter(case=case, market="DA").values_list("starts_at", "ends_at")
    assert sorted(hours) == [(at(8), at(10)), (at(14), at(15))]
    assert case.events.filter(step="screen-again").exists()
    assert not found(screen_day(DAY), "day_ahead_guarantee_impact").exists()


def test_a_day_ahead_guarantee_can_end_in_a_default_bid(people):
    raised = market(lbmp=30).usual("A").bids("A", "DA", [8, 9], **RAISED)
    case = inquire(people, raised.screened(), "day_ahead_guarantee_impact")
    assert "lower than as bid" in people.decide(case, outcome="default_bid")
    assert set(DefaultBid.objects.values_list("market", "component")) == {("DA", "energy"), ("DA", "min_gen")}


def test_the_api_opens_a_case_but_not_on_a_real_time_guarantee(people):
    run, url = (
        market().usual("A").bids("A", "RT", [8], curve=RAISED["curve"]).screened(),
        "/api/v1/conduct-inquiries/",
    )
    finding = found(run, "economic_withholding").get()
    assert people.party.post(url, QUESTION | {"finding": finding.pk}).status_code == 403
    made = people.analyst.post(url, QUESTION | {"finding": finding.pk}).json()
    assert people.party.get(f"{url}{made['number']}/").json()["conduct"] == conduct.account(finding)
    assert "procedure of its own" in services.obstacle(Finding(kind="guarantee_impact"))


def test_a_changed_determination_starts_from_the_last_and_goes_to_the_mmu_again(people):
    case = inquire(people, withholding().screened())
    people.review(case, outcome="default_bid", manner="required", starts_at="2026-03-10T07:00")
    take_step(people.analyst, case, "redraft")
    second, first = case.determinations.all()
    assert second.terms == first.terms
    assert "approve" not in offered(people.supervisor, case)


def test_the_record_says_who_was_called_and_whether_they_answered(people):
    case = inquire(people, withholding().screened())
    take_step(
        people.analyst,
        case,
        "log-contact",
        channel="call",
        contact="Night desk",
        reason="Oil",
        was_reached="on",
    )
    for client in (people.analyst, people.mmu):
        files = unzipped(body_of(client.get(reverse("cases:record", args=[case.number]))))
        assert "Contacted: Night desk. The Market Party answered." in text_in(files["chronology.pdf"])
        attempts = csv_rows(files["calculations/attempts to consult.csv"])
        assert [row["how"] for row in attempts] == ["Portal", "Call"]
    assert "Night desk" not in people.all_that_the_party_reads(case)


def test_a_second_question_on_the_same_conduct_is_handed_back_not_dropped(people):
    case = inquire(people, withholding().screened())
    url = reverse("consultations:open_inquiry", args=[case.finding_id])
    second = people.supervisor.post(url, QUESTION | {"question": "Which fuel was burned?"})
    assert f"Case {case} already covers" in errors(second)
    assert "Which fuel was burned?" in second.text


def test_conduct_that_proves_to_be_another_partys_is_not_referred(people, analyst):
    case = inquire(people, withholding().usual("B", BIRCH).screened())
    people.review(case, outcome="referral")
    birch = MarketParty.objects.get(name=BIRCH)
    Ownership.objects.create(resource_id="A", party=birch, effective_from=DAY, entered_by=analyst)
    screen_day(DAY)
    assert "no longer finds this conduct" in people.refusal_to_approve(case)
