"""Whether a trigger date is reasonable, and when the step came to pass (23.4.5.6.4.2.2)."""

from datetime import date

from django.utils import timezone

from capacity_audits.audits.services import cited
from capacity_audits.common.correspondence import send_letter, tell_other_side
from capacity_audits.common.filing import Received
from capacity_audits.deactivation import audit
from capacity_audits.deactivation.date_notices import await_finding, in_words, keep_window, standing
from capacity_audits.models.deactivation import DateNotice, Deactivation, TriggerFinding
from mitigation.accounts.models import User
from mitigation.cases.models import Actor, Audience
from mitigation.cases.services import deadlines, notices
from mitigation.cases.services.timeline import Entry
from mitigation.core.arrival import arrived_at
from mitigation.rules import wording
from mitigation.rules.consultation import Clock, has_ended
from mitigation.rules.deactivation import Route
from mitigation.tariff.services import business_calendar, parameters_on

ANSWER = Clock("Answer on the trigger date", "23.4.5.6.4.2.2.2")


def accept(case: Deactivation, user: User, reasons: str) -> Entry:
    notice = _find(case, TriggerFinding.REASONABLE)
    found = (
        f"The ISO finds the trigger date of {wording.day(notice.target)} reasonable. It is the decision date."
    )
    return send_letter(case, user, "The trigger date is reasonable", [found, reasons, *in_words(notice)])


def refuse(case: Deactivation, user: User, reasons: str, contrary_information: str = "") -> Entry:
    if standing(case).finding == TriggerFinding.ANSWERED:
        notice = _find(case, TriggerFinding.UPHELD)
        follows = (
            "Your further information does not change that. You may rescind the notice and give a new one."
        )
    else:
        notice, today = _find(case, TriggerFinding.UNREASONABLE), timezone.localdate()
        period = business_calendar().count(today, parameters_on(today).trigger_answer_days)
        notice.answer_deadline = deadlines.set_deadline(
            ANSWER, period, Actor.PARTY, case=case, party=case.party, audience=Audience.PARTY
        )
        notice.save()
        follows = (
            "The ISO owes no final determination unless further information changes its view. It must have that "
            f"by the end of {wording.weekday(period.ends_on)}. (Section {ANSWER.section})"
        )
    found = f"The ISO finds the trigger date of {wording.day(notice.target)} not reasonable."
    contrary = contrary_information and f"The ISO’s contrary information: {contrary_information}"
    return send_letter(case, user, "The trigger date is not reasonable", [found, reasons, contrary, follows])


def can_be_answered(case: Deactivation, user: User) -> str | None:
    """The ISO may enter an answer later, if it arrived in time."""
    notice = case.notice
    if not notice or notice.finding != TriggerFinding.UNREASONABLE or not notice.answer_deadline:
        return "No finding on a trigger date awaits an answer."
    if user.is_party and has_ended(notice.answer_deadline.due_on, arrived_at()):
        return too_late(notice.answer_deadline.due_on)
    return None


def too_late(due_on: date) -> str:
    return f"The time to answer ended with {wording.weekday(due_on)}. The notice can be rescinded and given anew."


def answer(case: Deactivation, user: User, received: Received) -> Entry:
    notice = _find(case, TriggerFinding.ANSWERED)
    deadlines.meet(filter(None, [notice.answer_deadline]), received.at)
    await_finding(case, received.on)
    tell_other_side(case, user, "an answer on the trigger date")
    return received.entry("Further information on the trigger date")


def is_notified(case: Deactivation, user: User) -> str | None:
    notice = case.notice
    if not notice or notice.route != Route.TRIGGER or not notice.is_accepted:
        return "No trigger date stands that the ISO has found reasonable."
    if user.is_party and (notice.step_reported_on or case.closed_at):
        return "To correct the date of the step, write to the ISO."
    return None


def record_step(
    case: Deactivation, user: User, day: date, note: str, contrary_information: str = ""
) -> Entry:
    notice = standing(case)
    if user.is_party:
        notice.step_reported_on = day
    else:
        notice.step_found_on, notice.contrary_information = day, contrary_information
    notice.save()
    audit.follow(case)
    if case.deactivated_on:
        audit.record_real_dates(case, user)
    keep_window(case)
    tell_other_side(case, user, "the date of the irreversible step")
    if notice.should_be_rescinded:
        notices.tell_party(case, "rescind your notice", audit.RESCIND_REMINDER)
    contrary = contrary_information and f"The ISO’s contrary information: {contrary_information}"
    text = "\n".join(filter(None, [note, contrary, cited(notice.validity()[1])]))
    return Entry(
        f"The irreversible step came to pass on {wording.day(day)}", Audience.PARTY, text, is_data=True
    )


def _find(case: Deactivation, finding: TriggerFinding) -> DateNotice:
    notice = standing(case)
    deadlines.meet(case.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO))
    notice.finding = finding
    notice.save()
    audit.follow(case)
    return standing(case)
