from datetime import date

import pytest

from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import record
from mitigation.cases.demo import act
from mitigation.cases.models import Notice
from mitigation.cases.services import reminders
from mitigation.cases.services.steps import InvalidInput
from mitigation.cases.status import status_for
from mitigation.rules.errors import Refusal
from tests.capacity_audits.audits import ask, decide, file_notice, iso_clocks
from tests.capacity_audits.withholding import curves, load, priced, supply
from tests.casework import arriving, errors, send_step

pytestmark = pytest.mark.usefixtures("letters_as_text")

FINAL, TARGET = "Final determination (firm)", "Audit (ISO’s own target)"


@pytest.fixture
def case(people):
    """Complete on 4 March, so assessed from 15 April. The window for 1 December is 26 November to 11 December."""
    return act(file_notice(people.party, "2026-12-01"), "find-complete", people.analyst)


@pytest.fixture
def notified(case, people):
    act(case, "all-data", people.analyst)
    return act(case, "notify-date", people.party).notice.audit


@pytest.fixture
def trigger(case, people):
    def notify(kind="act"):
        act(case, "all-data", people.analyst)
        decide(
            ask(case, people, "identify-step"),
            people,
            "irreversible",
            step="Selling the rotor.",
            step_kind=kind,
        )
        return act(
            case, "notify-trigger", people.party, target="2026-11-01", explanation="The sale closes then."
        )

    return notify


def happens(case, step, user, day, **typed):
    return act(case, step, user, day=day, note="We saw it.", **typed)


def test_a_new_notice_does_not_promise_a_final_determination(people):
    case = file_notice(people.party, "2026-12-01")
    assert "needs a separate notice of the date" in status_for(case, people.party).next_action
    with pytest.raises(Refusal, match=f"Use case {case.number}"):
        file_notice(people.party, "2026-12-02")


def test_an_incomplete_notice_goes_back_to_the_party(people):
    case = act(file_notice(people.party, "2026-12-01"), "find-incomplete", people.analyst, missing="Costs.")
    assert case.waiting_on == "party"
    with pytest.raises(Refusal, match="not been found complete"):
        act(case, "all-data", people.analyst)
    assert act(case, "supply", people.party, grounds="Here they are.").waiting_on == "analyst"
    assert act(case, "find-complete", people.analyst).assessment_start == date(2026, 4, 15)


def test_nothing_is_due_before_the_all_data_notice_and_the_start_date_can_move_it(case, people):
    audit = act(case, "notify-date", people.party).notice.audit
    assert list(iso_clocks(audit)) == [TARGET]
    act(case, "all-data", people.analyst)
    assert iso_clocks(audit) == {FINAL: "2026-10-02"}
    act(case, "move-start", people.analyst, assessment_start="2026-07-15", reasons="It joins the next one.")
    assert iso_clocks(audit) == {FINAL: "2026-10-13"}


def test_a_notice_is_judged_by_its_arrival_and_a_late_one_must_be_meant(case, people, clock):
    act(case, "all-data", people.analyst)
    clock("2026-09-03 00:00")
    with pytest.raises(InvalidInput, match="was Wed, Sep 2, 2026"):
        act(case, "notify-date", people.party)
    audit = act(case, "notify-date", people.party, is_late=True).notice.audit
    assert list(iso_clocks(audit)) == [TARGET]
    act(case, "rescind", people.party, grounds="Our letter came first.")
    act(case, "notify-date", people.analyst, channel="letter", received_at="2026-09-02T23:59")
    assert iso_clocks(audit) == {FINAL: "2026-10-02"}


@pytest.mark.parametrize(("day", "is_valid"), [("2026-12-11", True), ("2026-12-12", False)])
def test_withholding_is_penalised_only_once_the_generator_deactivates_in_the_window(
    case, people, notified, clock, day, is_valid
):
    decide(priced(notified, people.analyst), people, "withholding")
    assert not CapacityPenalty.objects.exists()
    clock("2026-12-20 09:00")
    happens(case, "record-deactivation", people.analyst, day)
    audit = notified.as_its_type()
    assert (CapacityPenalty.objects.exists(), not audit.invalid_because) == (is_valid, is_valid)
    assert str(audit.out_from) == day
    assert str(audit.decision_on) == (day if is_valid else "2026-12-01")


def test_a_corrected_deactivation_date_restores_the_determination(case, people, notified, clock):
    decide(notified, people, "justified")
    clock("2026-12-20 09:00")
    happens(case, "record-deactivation", people.analyst, "2026-11-25")
    assert "outside the window" in notified.as_its_type().invalid_because
    happens(case, "correct-deactivation", people.analyst, "2026-11-26")
    assert not notified.as_its_type().invalid_because


def test_deactivation_does_not_bar_a_later_audit_or_penalty(case, people, notified, clock, client_for):
    """Not even where the Generator slips out of a finding by missing its window."""
    decide(priced(notified, people.analyst), people, "withholding")
    clock("2027-02-02 09:00")
    happens(case, "record-deactivation", people.analyst, "2026-12-12")
    desk = client_for(people.analyst)
    assert "no valid determination" in desk.get("/").text

    act(case, "open-audit", people.analyst, reasons="Prices rose.")
    assert "no valid determination" not in desk.get("/").text
    later = decide(
        priced(case.capacity_audits.latest("pk"), people.analyst, "2027-01"), people, "withholding"
    )
    assert [(str(each), each.amount) for each in later.withholding_penalty.months.all()] == [
        ("January 2027", 243_000_00)
    ]


@pytest.fixture
def billed(case, people, notified, clock):
    """Deactivated in time for December's auction, which has been billed."""
    decide(priced(notified, people.analyst), people, "withholding")
    load(curves("2026-12"), supply("2026-12"))
    clock("2027-01-05 09:00")
    happens(case, "record-deactivation", people.analyst, "2026-12-01")
    return act(CapacityPenalty.objects.get(), "approve-month", people.supervisor)


def owed(penalty):
    return record.amounts(CapacityPenalty.objects.all())[penalty.pk]


def test_a_corrected_date_moves_the_penaltys_first_month_and_credits_the_one_before(case, people, billed):
    assert owed(billed) == 243_000_00
    with pytest.raises(Refusal, match="a supervisor must record it"):
        happens(case, "correct-deactivation", people.analyst, "2026-12-02")
    happens(case, "correct-deactivation", people.supervisor, "2026-12-02")
    assert (billed.as_its_type().first_month, owed(billed)) == (date(2027, 1, 1), 0)


def test_a_penalty_stops_when_its_determination_falls_and_can_then_be_cancelled(
    case, people, billed, client_for
):
    for day, state in [("2026-12-12", "void"), ("2026-12-01", "running"), ("2026-11-25", "void")]:
        happens(case, "correct-deactivation", people.supervisor, day)
        assert (billed.as_its_type().state, owed(billed)) == (state, 243_000_00)
    assert "Cancel the penalty" in client_for(people.supervisor).get(billed.get_absolute_url()).text
    penalty = act(billed, "cancel", people.supervisor, reasons="It left before the window.")
    assert (penalty.state, penalty.outcome, owed(billed)) == ("ended", "Cancelled", 0)


def test_rescinding_voids_the_determination_and_a_new_notice_has_its_own_count(case, people, notified):
    decide(notified, people, "justified")
    with pytest.raises(Refusal, match="Rescind it first"):
        act(case, "notify-date", people.party, target="2027-02-01")
    assert act(case, "rescind", people.party, grounds="We run for the winter.").state == "complete"
    assert "rescinded" in notified.as_its_type().invalid_because
    audit = act(case, "notify-date", people.party, target="2027-02-01").notice.audit
    assert audit != notified
    assert iso_clocks(audit) == {FINAL: "2026-12-03"}


def test_a_running_audit_follows_a_new_notice_and_ends_with_a_withdrawal(case, people, notified):
    act(case, "rescind", people.party, grounds="We run for the winter.")
    assert list(iso_clocks(notified)) == [TARGET]
    audit = act(case, "notify-date", people.party, target="2027-02-01").notice.audit
    assert (audit, audit.decision_on) == (notified, date(2027, 2, 1))
    act(case, "withdraw", people.party, reasons="We stay.")
    assert notified.as_its_type().state == "withdrawn"


@pytest.mark.parametrize("step", ["rescind", "answer-trigger"])
def test_a_form_for_a_notice_that_no_longer_stands_keeps_what_was_typed(case, people, client_for, step):
    typed = {"grounds": "Our long letter.", "channel": "letter", "received_at": "2026-03-04T09:00"}
    response = send_step(client_for(people.analyst), case, step, typed)
    assert errors(response).startswith("No ")
    assert "Our long letter." in response.text


def test_a_reported_deactivation_waits_for_the_iso(case, people):
    assert happens(case, "report-deactivation", people.party, "2026-03-04").waiting_on == "analyst"
    assert act(case, "dismiss-report", people.analyst, reasons="It still runs.").state == "complete"


def test_the_party_is_reminded_to_rescind(case, people, notified, clock, client_for):
    clock("2026-12-11 23:59")
    reminders.send_due()
    assert Notice.objects.filter(party=case.party, subject__contains="or rescind").exists()
    party = client_for(people.party)
    assert ">Rescind<" not in party.get("/").text
    clock("2026-12-12 00:00")
    assert ">Rescind<" in party.get("/").text


def test_a_trigger_date_needs_a_step_that_the_iso_has_agreed(case, people, client_for):
    assert "once the ISO has agreed" in client_for(people.party).get(case.get_absolute_url()).text
    decide(ask(case, people, "identify-step"), people, "reversible")
    with pytest.raises(Refusal, match="has not agreed"):
        act(case, "notify-trigger", people.party, target="2026-11-01", explanation="Then.")


def test_a_refused_trigger_date_can_be_answered_for_two_business_days(people, trigger, clock):
    case = trigger()
    clock("2026-05-22 16:00")  # the Friday before Memorial Day
    case = act(case, "refuse-trigger", people.analyst, reasons="The sale can be undone.")
    assert not case.capacity_audits.exists()
    clock("2026-05-28 00:00")
    with pytest.raises(Refusal, match="ended with Wed, May 27"):
        act(case, "answer-trigger", people.party, grounds="It cannot.")
    by_letter = {"grounds": "It cannot.", "channel": "letter"}
    with pytest.raises(InvalidInput, match="ended with Wed, May 27"):
        act(case, "answer-trigger", people.analyst, received_at="2026-05-28T00:00", **by_letter)
    act(case, "answer-trigger", people.analyst, received_at="2026-05-27T23:59", **by_letter)
    audit = act(case, "accept-trigger", people.analyst, reasons="We agree now.").notice.audit
    assert (audit.decision_on, iso_clocks(audit)) == (date(2026, 11, 1), {FINAL: "2026-09-02"})


def test_an_answer_that_reached_the_desk_before_midnight_is_in_time(people, trigger, clock):
    case = act(trigger(), "refuse-trigger", people.analyst, reasons="The sale can be undone.")
    clock("2026-03-07 00:01")
    with arriving("2026-03-06 23:59"):
        assert act(case, "answer-trigger", people.party, grounds="It cannot.").notice.finding == "answered"


def test_a_refusal_that_is_upheld_cannot_be_answered_again(people, trigger):
    case = trigger()
    assert iso_clocks(case) == {"Finding on the trigger date (ISO’s own target)": "2026-03-14"}
    act(case, "refuse-trigger", people.analyst, reasons="No.")
    assert iso_clocks(case) == {}
    act(case, "answer-trigger", people.party, grounds="Yes.")
    act(case, "refuse-trigger", people.analyst, reasons="Still no.")
    with pytest.raises(Refusal, match="awaits an answer"):
        act(case, "answer-trigger", people.party, grounds="Yes.")


def test_the_partys_date_for_a_failure_to_act_stands_without_contrary_information(people, trigger, clock):
    case = trigger("failure_to_act")
    with pytest.raises(InvalidInput, match="contrary_information"):
        act(case, "refuse-trigger", people.analyst, reasons="We doubt it.")
    audit = decide(
        act(case, "accept-trigger", people.analyst, reasons="Yes.").notice.audit, people, "justified"
    )
    clock("2026-12-01 09:00")
    happens(case, "record-step", people.party, "2026-11-11")
    with pytest.raises(InvalidInput, match="is accepted unless"):
        happens(case, "record-step", people.analyst, "2026-11-12")
    case = happens(
        case, "record-step", people.analyst, "2026-11-12", contrary_information="The pipeline's letter."
    )
    assert case.notice.should_be_rescinded
    assert "Nov 12, 2026, outside" in audit.as_its_type().invalid_because


def test_on_the_trigger_route_the_deactivation_must_be_timely(people, trigger, clock):
    case = act(trigger(), "accept-trigger", people.analyst, reasons="Yes.")
    audit = decide(case.notice.audit, people, "justified")
    clock("2026-12-01 09:00")
    with pytest.raises(InvalidInput, match="without_step"):
        happens(case, "record-deactivation", people.analyst, "2026-12-01", was_timely="no")
    happens(case, "record-step", people.party, "2026-11-01")
    with pytest.raises(Refusal, match="has come to pass"):
        act(case, "rescind", people.party, grounds="We would rather not.")
    happens(case, "record-deactivation", people.analyst, "2026-12-01", was_timely="no")
    assert "not timely" in audit.as_its_type().invalid_because


def test_the_portal_and_the_api_give_the_last_day_for_notice(people, client_for):
    party = client_for(people.party)
    assert "is <strong>Wed, Mar 4, 2026" in party.get("/deactivations/plan/?planned_on=2026-06-02").text
    late = party.get("/api/v1/deactivations/plan/?planned_on=2026-06-01").json()
    assert (late["last_day_for_notice"], late["is_timely"]) == ("2026-03-03", False)


def test_the_record_and_the_api_hold_the_dates(case, people, notified, client_for):
    party = client_for(people.party)
    notice = party.get(f"/api/v1/deactivations/{case}/").json()["date_notices"][0]
    assert (notice["audit"], notice["dates"]["determination_due"]) == (notified.number, "2026-10-02")
    enclosed = b"".join(each.content for each in case.workflow.calculations(case.as_its_type(), "party"))
    assert b"Fri, Oct 2, 2026 | Final determination due (firm)" in enclosed
