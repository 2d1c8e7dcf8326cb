from datetime import date

import pytest
from django.test import Client
from django.urls import reverse

from mitigation.cases.demo import act
from mitigation.cases.models import Case
from mitigation.cases.services.steps import InvalidInput
from mitigation.measures.in_force.registry import EndReason, Status
from mitigation.measures.load_bids import premiums, services, settling
from mitigation.measures.load_bids.hooks import load_bid_measures
from mitigation.measures.load_bids.rebates import scheduled_day_ahead
from mitigation.measures.models.load_bids import LoadBidMeasure, OperationalProblem
from mitigation.registers.services import withdraw
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.models.billing import CreditNote, Invoice
from mitigation.sanctions.models.penalties import PenaltyCase
from tests.casework import errors, offered, try_step
from tests.downloads import text_of
from tests.markets import at, eastern
from tests.measures.divergence import (
    CEDAR,
    ELM,
    EXAMINED,
    FIRST_DAY,
    GROUNDS,
    LOAD_FINDINGS,
    Zone,
    decide,
    open_load_case,
    party,
    post_problem,
    review,
)
from tests.people import make_party_user
from tests.sanctions.books.invoices import conclude

SATURDAY, SHORT_SUNDAY = date(2026, 3, 7), date(2026, 3, 8)


@pytest.fixture
def case(clock, analyst):
    Zone().usual(EXAMINED).import_all()
    make_party_user(CEDAR)
    return open_load_case(analyst)


@pytest.fixture
def imposed(case, analyst, mmu, supervisor):
    post_problem(analyst)
    return decide(case, analyst, mmu, supervisor, **LOAD_FINDINGS)


def test_a_case_needs_data_and_is_not_opened_twice_or_shown_to_its_party(case, analyst):
    assert not Case.objects.visible_to(party(CEDAR).users.get()).exists()
    with pytest.raises(Refusal, match=f"{case} is already open"):
        open_load_case(analyst)
    with pytest.raises(Refusal, match=r"No metered load .* in NORTH"):
        services.open_case(analyst, party(ELM), ["WEST", "NORTH"], EXAMINED, EXAMINED)


def test_it_needs_three_findings_and_a_posted_problem(case, client_for, analyst, mmu, supervisor):
    client, typed = client_for(analyst), GROUNDS | LOAD_FINDINGS
    assert "needs an operational problem" in errors(try_step(client, case, "draft", **typed))
    problem = post_problem(analyst)
    for finding in ("divergence", "purchases", "contribution"):
        refused = try_step(client, case, "draft", **typed | {finding: ""})
        assert list(refused.context["form"].errors) == [finding]
    assert "no such conduct" in errors(try_step(client, case, "draft", **typed, conduct_on="2026-03-04"))
    assert "the first on which" in errors(try_step(client, case, "draft", **typed, last_day="2026-03-05"))

    act(case, "draft", analyst, **typed)
    review(case, analyst, mmu)
    withdraw(problem, analyst, "Posted in error.")
    with pytest.raises(Refusal, match="no longer posted"):
        act(case, "approve", supervisor)


def test_a_decision_may_impose_nothing(case, client_for, analyst, mmu, supervisor):
    case = decide(case, analyst, mmu, supervisor, outcome="no_measure")
    assert not LoadBidMeasure.objects.exists()
    assert offered(client_for(supervisor), case) == {"comment"}


def test_the_public_page_has_the_problem_and_nothing_confidential(imposed, client_for, analyst):
    page = text_of(Client().get(reverse("measures:public_notices")))
    assert "Reserves ran short" in page
    assert [secret for secret in ("Cedar", "own logs", imposed.number, analyst.name) if secret in page] == []
    typed = {"title": "Short again", "description": "cedar  electric did it.", "reason": "Logs."}
    assert "names Cedar Electric" in errors(
        client_for(analyst).post(reverse("registers:operational-problems-add"), typed)
    )
    with pytest.raises(Refusal, match="Rescind the measure first"):
        withdraw(OperationalProblem.objects.get(), analyst, "It is over.")


def test_it_ends_six_months_after_the_conduct_with_no_task(case, clock, analyst, mmu, supervisor):
    post_problem(analyst)
    measure = decide(case, analyst, mmu, supervisor, **LOAD_FINDINGS, last_day="2026-12-31").measure
    assert (measure.starts_at, measure.status) == (at(0, FIRST_DAY), Status.TO_COME)
    clock("2026-09-03 23:59")
    assert measure.status == Status.IN_FORCE
    clock("2026-09-04 00:00")
    (listed,) = load_bid_measures(party(CEDAR).users.get(), None)
    assert (listed.status, listed.end.reason) == (Status.ENDED, EndReason.LIMIT)
    assert not list(load_bid_measures(make_party_user(ELM), None))
    with pytest.raises(InvalidInput, match=r"23\.4\.8 ends any measure"):
        act(open_load_case(analyst), "draft", analyst, **GROUNDS, **LOAD_FINDINGS)


def test_new_levels_take_the_place_of_the_old(imposed, analyst, mmu, supervisor):
    terms = {"allowance_percent": 0, "first_day": "2026-03-10"}
    later = decide(open_load_case(analyst), analyst, mmu, supervisor, **LOAD_FINDINGS, **terms).measure
    assert imposed.as_its_type().measure.end.at == later.starts_at == eastern("2026-03-10 00:00")
    assert later.allowance_percent == 0


def test_a_measure_is_not_ended_by_a_decision_that_does_not_say_so(case, analyst, mmu, supervisor):
    post_problem(analyst)
    market = Zone().prices(EXAMINED, zones=["NORTH"])
    market.add(
        "lse_load", market_party=CEDAR, zone="D", hour_beginning=at(8, EXAMINED), da_mwh=1, actual_mwh=9
    )
    market.import_all()
    north = services.open_case(analyst, case.party, ["NORTH"], EXAMINED, EXAMINED)
    review(act(north, "draft", analyst, **GROUNDS, **LOAD_FINDINGS), analyst, mmu)
    decide(case, analyst, mmu, supervisor, **LOAD_FINDINGS)
    with pytest.raises(Refusal, match="this one would end it"):
        act(north, "approve", supervisor)
    assert "which then ends in WEST" in str(act(north, "redraft", analyst).latest_determination().statement)


def test_days_with_whole_data_are_billed_once_and_corrected_by_new_entries(
    imposed, clock, analyst, client_for
):
    clock("2026-03-10 09:00")
    Zone().usual(FIRST_DAY, SHORT_SUNDAY).load(CEDAR, SATURDAY, 60, 100).import_all()
    assert [(day.premium, day.lacks) for day in premiums.days(imposed.measure)] == [
        (900_000, ""),
        (None, "real-time price for 24 hours"),
        (862_500, ""),
        (None, "metered load for 24 hours"),
    ]
    with pytest.raises(InvalidInput, match="changed while you had this form open"):
        act(imposed, "settle", analyst, days=["2026-03-06:1"])
    act(imposed, "settle", analyst)
    assert list(Invoice.objects.get().lines.values_list("basis", "amount")) == [
        ("2026-03-06", 900_000),
        ("2026-03-08", 862_500),
    ]
    with pytest.raises(Refusal, match="No day with whole data"):
        act(imposed, "settle", analyst)

    Zone().load(CEDAR, FIRST_DAY, 70, 100).load(CEDAR, SHORT_SUNDAY, 50, 100).import_all()
    assert settling.to_sanction(imposed) == {}
    act(imposed, "settle", analyst)
    assert (CreditNote.objects.get().amount, Invoice.objects.first().amount) == (300_000, 287_500)
    assert imposed.workflow.amounts(Case.objects.all()) == {imposed.pk: 1_750_000}
    own, other = client_for(party(CEDAR).users.get()), client_for(make_party_user(ELM))
    page = reverse("measures:premium_day", args=[imposed.number, FIRST_DAY])
    assert "30 MWh × $50.00 × 25% = $375.00" in text_of(own.get(page))
    assert other.get(page).status_code == own.get(page.replace("03-06", "03-05")).status_code == 404
    assert own.get(f"/api/v1/load-bid-cases/{imposed}/premiums/").json()["results"][0]["billed"] == "6000.00"


def test_a_waiver_credits_what_was_billed_and_stays_out_of_the_sanction(imposed, clock, analyst, supervisor):
    clock("2026-03-07 09:00")
    Zone().usual(FIRST_DAY).import_all()
    act(imposed, "settle", analyst)
    waiver = {"starts_at": "2026-03-06T02:00", "ends_at": "2026-03-07T00:00", "conditions": "An ice storm."}
    with pytest.raises(InvalidInput, match="in the future"):
        act(imposed, "waive", supervisor, **waiver | {"ends_at": "2026-03-08T00:00"})
    act(imposed, "ask-for-waiver", party(CEDAR).users.get(), **waiver | {"starts_at": "2026-03-06T00:00"})
    with pytest.raises(Refusal, match="an answer on a waiver"):
        act(imposed, "sanction", analyst)
    act(imposed, "answer-waiver", supervisor, status="refused", reason="It began at 02:00.")
    assert not CreditNote.objects.exists()
    act(imposed, "waive", supervisor, **waiver)
    assert Invoice.objects.get().assessment.remaining == 75_000

    act(imposed, "sanction", analyst)
    penalty = PenaltyCase.objects.get(origin=imposed, market_day=FIRST_DAY)
    hours = penalty.worksheet.entered.load_hours
    assert [(hour.kw, hour.lbmp) for hour in hours] == [(30_000, 5000)] * 2
    with pytest.raises(Refusal, match="has its penalty case"):
        act(imposed, "sanction", analyst)
    act(imposed, "waive", supervisor, **waiver | {"starts_at": "2026-03-06T00:00"})
    assert Invoice.objects.get().assessment.is_cancelled
    assert "from $750.00 to $0.00" in penalty.events.last().body

    whole_day = imposed.measure.waivers.granted().first()
    act(imposed, "take-back-waiver", supervisor, waiver=whole_day.pk, reason="The storm began at 02:00.")
    act(imposed, "settle", analyst)
    assert Invoice.objects.first().amount == 75_000


def test_a_correction_does_not_credit_again_what_a_dispute_took_off(imposed, clock, analyst):
    clock("2026-03-07 09:00")
    Zone().usual(FIRST_DAY).import_all()
    act(imposed, "settle", analyst)
    credit(imposed.assessments.get(), amount=200_000, reason="Agreed: the meter was wrong.", by=analyst)
    Zone().load(CEDAR, FIRST_DAY, 70, 100).import_all()
    act(imposed, "settle", analyst)
    assert imposed.assessments.get().remaining == premiums.days(imposed.measure)[0].premium == 600_000


def test_what_a_dispute_took_off_is_not_billed_when_the_premium_falls_and_rises(
    imposed, clock, analyst, supervisor
):
    clock("2026-03-07 09:00")
    Zone().usual(FIRST_DAY).import_all()
    act(imposed, "settle", analyst)
    first = imposed.assessments.get()
    dispute = file_dispute(first.invoice, by=analyst, amount=first.amount, grounds="The meter was wrong.")
    conclude(dispute, analyst, supervisor, "reduced", first.amount - 500_000)
    for files in (Zone().load(CEDAR, FIRST_DAY, 70, 100), Zone().usual(FIRST_DAY)):
        files.import_all()
        act(imposed, "settle", analyst)
    assert [each.remaining for each in imposed.assessments.all()] == [500_000]


def test_a_waiver_can_start_at_the_repeated_hour(imposed, clock, supervisor):
    LoadBidMeasure.objects.update(limit_day=date(2026, 11, 1))
    clock("2026-11-02 09:00")
    hours = {"starts_at": "2026-11-01 01:00 EST", "ends_at": "2026-11-01T02:00"}
    act(imposed, "waive", supervisor, **hours, conditions="A storm.")
    (day,) = premiums.days(LoadBidMeasure.objects.get(), date(2026, 11, 1))
    assert day.rows["waived"].to_list() == [False, False, True] + [False] * 22


def test_rescission_stops_the_premium_at_once(imposed, clock, supervisor):
    clock("2026-03-06 02:00")
    act(imposed, "rescind", supervisor, conditions=["purchases"], reason="It now schedules its load.")
    clock("2026-03-09 09:00")
    Zone().usual(FIRST_DAY, SATURDAY).import_all()
    measure = imposed.as_its_type().measure
    assert [day.premium for day in premiums.days(measure)] == [75_000]
    assert measure.end.reason == EndReason.RESCINDED
    with pytest.raises(Refusal, match="No measure is in force"):
        act(imposed, "rescind", supervisor, conditions=["purchases"], reason="Again.")


@pytest.mark.django_db
def test_the_rebate_goes_by_energy_scheduled_day_ahead_and_waits_for_late_data():
    Zone().usual(FIRST_DAY).load(CEDAR, SATURDAY, 60, 100).import_all()
    assert scheduled_day_ahead("2026-03-06") == {party(CEDAR): 1_440_000, party(ELM): 7_200_000}
    with pytest.raises(Refusal, match="not whole for Elm Municipal"):
        scheduled_day_ahead("2026-03-07")
    with pytest.raises(Refusal, match="No load is held"):
        scheduled_day_ahead("2026-03-05")
