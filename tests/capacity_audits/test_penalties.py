import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import forms, reckoning, record, schedule
from capacity_audits.penalties.services import catch_up
from capacity_audits.penalties.tasks import draft_monthly_penalties
from capacity_audits.penalties.upkeep import open_for
from mitigation.cases.demo import act
from mitigation.cases.models import Audience, Notice
from mitigation.jobs.runner import run_waiting
from mitigation.rules.capacity_audits import Action
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.models.billing import InvoiceLine
from mitigation.tariff.models import ParameterChange
from tests.capacity_audits.audits import iso_clocks
from tests.capacity_audits.withholding import (
    AFFILIATE,
    CONTROL,
    FLEET,
    OFFERS,
    OWNER,
    RERUNS,
    control,
    curves,
    everything,
    load,
    penalised,
    supply,
)
from tests.casework import arriving, errors, offered, take_step, try_step
from tests.downloads import text_in
from tests.people import make_party_user
from tests.sanctions.books.invoices import conclude

# 1.5 x $2.00 x 500 MW in the city, and 1.5 x $0.50 x 200 MW in the rest of G-J.
FULL = 1_650_000_00


@pytest.fixture(autouse=True)
def market(db, clock):
    load(FLEET, *everything("2026-01", "2026-02"))


@pytest.fixture
def case(analyst):
    return penalised(analyst)


@pytest.fixture
def approver(supervisor, client_for):
    return client_for(supervisor)


def drafted(case):
    return {f"{draft.month:%Y-%m}.{draft.version}": draft.amount for draft in case.months.all()}


def state(case):
    return CapacityPenalty.objects.get(pk=case.pk).state


def billed():
    return [(line.basis, line.remaining) for line in InvoiceLine.objects.all()]


def test_each_month_is_drafted_once_after_it_ends_and_missed_ones_are_caught_up(case, analyst, clock):
    later = [f"2026-{month:02}" for month in range(3, 11)]
    load(*everything(*later))
    clock("2026-03-31 23:59")
    draft_monthly_penalties()
    assert drafted(case) == {"2026-01.1": FULL, "2026-02.1": FULL}
    clock("2026-04-01 00:00")
    draft_monthly_penalties()
    assert list(drafted(case))[-1] == "2026-03.1"
    clock("2026-11-02 09:00")
    draft_monthly_penalties()
    draft_monthly_penalties()
    assert list(drafted(case)) == [f"2026-{month:02}.1" for month in range(1, 11)]
    assert open_for(case.audit, analyst) == case


@pytest.mark.django_db(transaction=True)
def test_workers_that_run_at_once_draft_each_month_once(case, clock):
    load(*everything("2026-03", "2026-04"))
    clock("2026-05-02 09:00")
    start = Barrier(3)

    def draft(_):
        start.wait()
        try:
            catch_up(case)
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as threads:
        list(threads.map(draft, range(3)))
    assert list(drafted(case)) == [f"2026-0{month}.1" for month in range(1, 5)]


def test_nothing_is_charged_until_an_auction_without_the_capacity_meets_the_test(analyst, clock):
    """The finding rests on December's auction, which still had the capacity."""
    load(*everything("2025-12", "2026-03"))
    load(supply("2026-01", "2026-03", city=8990))
    clock("2026-04-02 09:00")
    case = penalised(analyst, "2025-12", "2025-12", mw=50)
    assert drafted(case) == {"2026-01.1": 0, "2026-02.1": 750_000_00, "2026-03.1": 243_750_00}
    assert "has yet met" in case.months.first().reckoning.trace[-1].text


def test_two_findings_on_the_same_mw_are_charged_once(case, analyst):
    again = penalised(analyst)
    assert drafted(again) == {}
    assert f"With those charged in {case}" in schedule.lines(again, analyst)[0].notes[0]


def test_two_findings_within_the_capability_wait_until_a_supervisor_tells_them_apart(analyst, approver):
    load(CONTROL + f"2026-01,{OWNER},2,200,\n2026-01,{OWNER},1,0,")
    first, second = (penalised(analyst, resource="2", action=Action.DERATE) for _ in range(2))
    assert drafted(second) == {}
    assert (
        f"100 MW of Pier Two are already charged in {first}" in approver.get(second.get_absolute_url()).text
    )
    assert "confirm-different-mw" not in offered(approver, first)
    take_step(approver, second, "confirm-different-mw", reasons="One is the gas turbine, one the steam unit.")
    assert list(drafted(second)) == ["2026-01.1"]
    assert "confirm-different-mw" not in offered(approver, second)


@pytest.mark.parametrize("raised", [0, 1])
def test_mw_added_to_either_finding_must_be_told_apart_again(analyst, supervisor, approver, raised):
    load(CONTROL + f"2026-01,{OWNER},2,200,\n2026-01,{OWNER},1,0,")
    both = [penalised(analyst, resource="2", action=Action.DERATE) for _ in range(2)]

    def waits_at(mw):
        act(
            both[raised],
            "change-withheld",
            supervisor,
            from_month="2026-01",
            ucap_mw=mw,
            reason="A new test.",
        )
        return "confirm-different-mw" in offered(approver, both[1])

    assert waits_at(60)
    act(both[1], "confirm-different-mw", supervisor, reasons="The other 40 MW are in both.")
    assert [waits_at(mw) for mw in (50, 60, 61)] == [False, False, True]
    assert f"already charged in {both[0]}" in errors(try_step(approver, both[1], "approve-month"))


def test_a_month_that_a_later_finding_has_assessed_is_not_charged_by_an_earlier_one(
    analyst, supervisor, approver
):
    load(CONTROL + f"2026-01,{OWNER},2,200,\n2026-01,{OWNER},1,0,")
    first = penalised(analyst, resource="2", action=Action.DERATE)
    act(first, "change-withheld", supervisor, from_month="2026-01", ucap_mw=0, reason="It is back.")
    second = penalised(analyst, resource="2", action=Action.DERATE)
    assert "confirm-different-mw" not in offered(approver, second)
    act(second, "approve-month", supervisor)

    act(first, "change-withheld", supervisor, from_month="2026-01", ucap_mw=100, reason="It never came back.")
    assert f"already charged in {second}" in errors(try_step(approver, first, "approve-month"))
    act(first, "confirm-different-mw", supervisor, reasons="They are two units.")
    act(first, "approve-month", supervisor)
    assert "confirm-different-mw" not in offered(approver, second)


def test_a_demonstration_counts_from_when_it_reached_the_desk(case, clock):
    clock("2026-04-01 00:01")
    with arriving("2026-03-31 23:59"):
        assert act(case, "demonstrate", make_party_user(OWNER), grounds="Costs.").demonstrated_on.month == 3


def test_what_a_partial_removal_leaves_in_the_market_must_be_accounted_for(analyst):
    case = penalised(analyst, mw=50, action=Action.RECLASSIFICATION)
    assert schedule.lines(case, analyst)[0].notes == [
        "January 2026: No MW under Control are held for Pier One.",
        "January 2026: Pier One is not wholly withheld, so it needs a row for the MW that remain.",
    ]


def test_a_rerun_is_charged_in_full_beside_another_violation_and_says_so(case, analyst):
    load(CONTROL + f"2026-01,{OWNER},2,300,\n2026-01,{OWNER},1,0,", RERUNS + "2026-01,NYC,2,100,12,9")
    second = penalised(analyst, resource="2", action=Action.DERATE).months.first().reckoning
    assert second.charges[0].amount == 1_800_000_00
    assert any("no allowance for another violation" in step.text for step in second.trace)


def test_charging_starts_with_the_auction_that_meets_the_test_and_then_takes_any_rise(analyst, clock):
    load(*everything("2025-12"))
    load(supply("2025-12", "2026-02", city=8990))
    case = penalised(analyst, "2025-12", "2026-01", mw=50, out_from=date(2025, 12, 1))
    # In February the city takes the price of G-J, which rises by only $0.25, on 650 MW.
    assert drafted(case) == {"2026-01.1": 750_000_00, "2026-02.1": 243_750_00}


def test_a_month_says_what_it_is_waiting_for_and_holds_up_no_other(case, analyst, clock):
    load(curves("2026-03"), CONTROL + f"2026-03,{OWNER},2,400,", *everything("2026-04"))
    clock("2026-05-02 09:00")
    draft_monthly_penalties()
    draft_monthly_penalties()
    assert list(drafted(case)) == ["2026-01.1", "2026-02.1", "2026-04.1"]
    assert schedule.lines(case, analyst)[2].notes == [
        "March 2026: No cleared supply is held for NYC, G-J and NYCA.",
        "March 2026: No MW under Control are held for Secret Valley.",
    ]
    assert Notice.objects.filter(subject__contains="waiting for auction data").count() == 1

    load(supply("2026-03"), CONTROL + "2026-03,Rival Energy,3,200,")
    act(case, "draft-months", analyst)
    assert drafted(case)["2026-03.1"] == 1_500_000_00


def test_withheld_mw_are_not_counted_again_as_controlled(analyst):
    load(CONTROL + f"2026-01,{OWNER},1,110,\n2026-02,{OWNER},1,10,")
    case = penalised(analyst, action=Action.DERATE)
    assert drafted(case) == {"2026-02.1": FULL + 30_000_00}
    assert "Leave the withheld MW out" in schedule.lines(case, analyst)[0].notes[0]


def test_a_parameter_counts_controlled_mw_as_ucap_from_its_date(case, analyst):
    ParameterChange.objects.create(
        name="controlled_capacity_in_ucap", value=True, effective_from=date(2026, 2, 1), made_by=analyst
    )
    january, february = schedule.lines(case, analyst)
    assert "now gives" not in january.notes[0]
    assert "now gives $1,582,500.00" in february.notes[0]  # $1,440,000 in the city, $142,500 in G-J


def test_the_page_makes_no_query_for_each_month(case, supervisor, approver, clock):
    def queries():
        draft_monthly_penalties()
        approver.force_login(supervisor)
        with CaptureQueriesContext(connection) as made:
            assert approver.get(case.get_absolute_url()).status_code == 200
        return len(made)

    for_two = queries()
    load(*everything("2026-03", "2026-04"))
    clock("2026-07-02 09:00")
    assert queries() <= for_two


def test_two_violations_do_not_charge_the_controlled_mw_twice_for_one_rise(analyst):
    load(supply("2026-01", city=8650), CONTROL + f"2026-01,{OWNER},2,300,\n2026-01,{OWNER},1,0,")
    first, second = penalised(analyst), penalised(analyst, resource="2", action=Action.DERATE)
    city = [each.months.first().reckoning.charges[0] for each in (first, second)]
    # Each alone lifts the city from $5.00 to $7.00, but both together only from $4.00.
    assert [(charge.rise, charge.controlled_rise) for charge in city] == [(200, 200), (200, 100)]
    assert city[1].amount == 300_000_00 + 450_000_00
    assert reckoning.reckon(first, date(2026, 1, 1)) == first.months.first().reckoning


def test_the_party_sees_approved_months_without_affiliates_or_offers(analyst, approver, client_for, mmu):
    load(OFFERS + "2026-01,NYC,RIVAL-7,33.3,7.77,33.3")
    case, party = penalised(analyst), client_for(make_party_user(OWNER))
    january = case.months.first()
    for outsider in (party, client_for(mmu)):
        assert outsider.get(january.get_absolute_url()).status_code == 404
        assert "1,650,000" not in outsider.get(case.get_absolute_url()).text
    assert "approve-month" not in offered(client_for(analyst), case)

    take_step(approver, case, "approve-month")
    assert billed() == [("NYC 2026-01-01", 1_500_000_00), ("G-J 2026-01-01", 150_000_00)]
    statement = case.documents.get(name__contains="statement")
    for shown in (
        party.get(january.get_absolute_url()).text,
        party.get(f"/api/v1/capacity-penalty-months/{january.pk}/").text,
        text_in(party.get(statement.get_absolute_url()).getvalue()),
        b"".join(each.content for each in record.calculations(case, Audience.PARTY)).decode(),
    ):
        assert "Pier Two" in shown
        assert not any(
            secret in shown
            for secret in ("Secret Valley", AFFILIATE, "RIVAL-7", "$7.77", "33.3 MW", "8,500 MW")
        )
    assert "8,500 MW" in client_for(mmu).get(january.get_absolute_url()).text
    assert not party.get(january.get_absolute_url()).context["charts"]
    for viewer, cleared in ((party, None), (approver, ["8400.000", "8500.000"])):
        sent = viewer.get(f"/api/v1/capacity-penalty-months/{january.pk}/").json()
        assert sent["effects"][0]["cleared_mw"] == cleared
    assert client_for(make_party_user(AFFILIATE)).get(january.get_absolute_url()).status_code == 404


def test_approving_from_a_months_page_approves_that_month(case, approver):
    page = approver.get(case.months.last().get_absolute_url()).text
    form = approver.get(re.search(r'href="([^"]+)">Approve this month', page)[1]).context["form"]
    assert form["draft"].value() == "2026-02.1"


def test_changed_data_needs_a_recalculation_which_another_supervisor_approves(case, approver):
    assert "Nothing that" in errors(try_step(approver, case, "recalculate", month="2026-01", reason="None"))
    load(CONTROL + f"2026-01,{OWNER},2,300,")
    assert "now gives $1,350,000.00" in errors(try_step(approver, case, "approve-month"))
    take_step(approver, case, "recalculate", month="2026-01", reason="Control was sold.")
    assert "Choose again" in errors(try_step(approver, case, "approve-month", draft="2026-01.1"))
    assert "another supervisor" in errors(try_step(approver, case, "approve-month", draft="2026-01.2"))


def choices_to_approve(case, user):
    case.refresh_from_db()
    one = forms.ApproveMonthForm(case=case, user=user).fields["draft"].choices
    assert forms.InvoiceRunForm(case=case, user=user).fields["months"].choices == one
    return dict(one)


def test_a_billed_month_is_corrected_by_the_difference(case, analyst, supervisor):
    assert choices_to_approve(case, supervisor)["2026-01.1"] == "January 2026: $1,650,000.00"
    act(case, "approve-month", supervisor)
    load(CONTROL + f"2026-01,{OWNER},2,300,\n2026-01,{AFFILIATE},3,240,")
    act(case, "recalculate", analyst, month="2026-01", reason="Control was misreported.")
    assert choices_to_approve(case, supervisor)["2026-01.2"] == (
        "January 2026, version 2: $1,380,000.00 in all. "
        "Approving bills a further $30,000.00 and credits $300,000.00."
    )
    act(case, "approve-month", supervisor, draft="2026-01.2")
    assert billed() == [
        ("NYC 2026-01-01", 1_200_000_00),
        ("G-J 2026-01-01", 150_000_00),
        ("G-J 2026-01-01", 30_000_00),
    ]
    assert record.amounts(CapacityPenalty.objects.all()) == {case.pk: 1_380_000_00}


def test_what_a_dispute_took_off_is_not_billed_when_a_month_falls_and_rises(case, analyst, supervisor):
    act(case, "approve-month", supervisor)
    dispute = file_dispute(case.assessments.get().invoice, by=analyst, amount=FULL, grounds="It is too much.")
    conclude(dispute, analyst, supervisor, "reduced", FULL // 2)
    for version, mw, effect in (
        (2, 300, "bills and credits nothing."),
        (3, 410, "bills a further $30,000.00."),
    ):
        load(CONTROL + f"2026-01,{OWNER},2,{mw},")
        act(case, "recalculate", analyst, month="2026-01", reason="Control was misreported.")
        assert choices_to_approve(case, supervisor)[f"2026-01.{version}"].endswith(effect)
        act(case, "approve-month", supervisor, draft=f"2026-01.{version}")
    # Only the 10 MW beyond the 400 first billed, at 1.5 x $2.00.
    assert [each.remaining for each in case.assessments.all()] == [FULL // 2, 30_000_00]


def test_what_a_dispute_took_off_is_not_billed_when_it_moves_to_another_zone(case, analyst, supervisor):
    act(case, "approve-month", supervisor)
    dispute = file_dispute(case.assessments.get().invoice, by=analyst, amount=FULL, grounds="It is too much.")
    conclude(dispute, analyst, supervisor, "reduced", FULL // 2)
    # $300,000 less in the city, and $150,000 more in G-J.
    load(CONTROL + f"2026-01,{OWNER},2,300,\n2026-01,{AFFILIATE},3,400,")
    act(case, "recalculate", analyst, month="2026-01", reason="Control was misreported.")
    act(case, "approve-month", supervisor, draft="2026-01.2")
    assert [each.remaining for each in case.assessments.all()] == [FULL // 2]


@pytest.fixture
def decide(case, analyst, supervisor, mmu):
    def through_the_mmu(**terms):
        act(case, "draft", analyst, reasons="We weighed it.", iso_data="Prices", **terms)
        act(case, "send-to-mmu", analyst)
        run_waiting()
        act(case, "recommend", mmu, recommendation="agree", comment="Agreed.")
        act(case, "respond", analyst, response="Noted.")
        act(case, "approve", supervisor)

    return through_the_mmu


def test_the_penalty_ends_with_the_month_in_which_justification_is_demonstrated(
    case, decide, analyst, supervisor, client_for, clock
):
    party = client_for(make_party_user(OWNER))
    take_step(party, case, "demonstrate", grounds="Prices fell.")
    assert iso_clocks(case) == {"Decision on the justification (ISO’s own target)": "2026-06-02"}
    decide(outcome="not_justified")
    assert state(case) == "month_to_approve"

    take_step(party, case, "demonstrate", grounds="A new permit limit applies.")
    load(*everything("2026-03", "2026-04", "2026-05"))
    clock("2026-05-04 09:00")
    draft_monthly_penalties()
    act(case, "approve-month", supervisor, draft="2026-04.1")
    late = {"outcome": "justified", "justified_from": "2026-05", "reasons": "So.", "iso_data": "Permit"}
    assert "through April 2026" in errors(try_step(client_for(analyst), case, "draft", **late))
    decide(outcome="justified")
    assert billed() == [("NYC 2026-04-01", 0), ("G-J 2026-04-01", 0)]
    party.force_login(make_party_user(OWNER))
    letter = party.get(case.documents.filter(name__contains="decision").last().get_absolute_url())
    assert "Nothing is charged from April 2026 on" in " ".join(text_in(letter.getvalue()).split())

    for _ in range(3):
        assert state(case) == "month_to_approve"
        act(case, "approve-month", supervisor)
    clock("2026-07-01 09:00")
    draft_monthly_penalties()
    assert (state(case), list(drafted(case))[-1]) == ("ended", "2026-04.1")


def test_capacity_that_returns_is_charged_no_more(case, approver, supervisor, clock):
    typed = {"from_month": "2026-02", "reason": "Half of it was sold again."}
    assert "new audit" in errors(try_step(approver, case, "change-withheld", ucap_mw="101", **typed))
    take_step(approver, case, "change-withheld", ucap_mw="50", **typed)
    assert "held for Pier One" in errors(try_step(approver, case, "approve-month", draft="2026-02.1"))
    load(CONTROL + f"2026-02,{OWNER},1,50,")
    assert "now gives $825,000.00" in errors(try_step(approver, case, "approve-month", draft="2026-02.1"))
    take_step(approver, case, "change-withheld", ucap_mw="0", **typed)
    act(case, "approve-month", supervisor)
    assert state(case) == "ended"


def test_no_month_is_drafted_or_approved_on_an_invalid_determination(case, approver, clock):
    case.audit.invalid_because = "The Generator did not deactivate in the window."
    case.audit.save()
    assert "approve-month" not in offered(approver, case)
    load(curves("2026-03"), supply("2026-03"), control("2026-03"))
    clock("2026-04-02 09:00")
    draft_monthly_penalties()
    assert len(drafted(case)) == 2
