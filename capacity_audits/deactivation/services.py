"""The Generator Deactivation Notice, from its receipt to the deactivation (23.4.5.6.4 and .4.1)."""

from datetime import date

from django.utils import timezone

from capacity_audits.audits.services import cited
from capacity_audits.common.correspondence import capacity, send_letter, take, tell_other_side
from capacity_audits.common.filing import Received
from capacity_audits.deactivation import audit, date_notices
from capacity_audits.deactivation.states import RECEIVED
from capacity_audits.models.audits import Origin
from capacity_audits.models.deactivation import Deactivation
from capacity_audits.penalties import upkeep
from capacity_audits.rulings import services as rulings
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import deactivation, wording
from mitigation.rules.capacity_audits import Action
from mitigation.rules.errors import Refusal
from mitigation.tariff.services import parameters_on


def open_notice(
    case: Deactivation, by: User, documents: list[StoredFile], arrival: str, submission: str = ""
) -> Deactivation:
    """The caller holds the party's lock."""
    if other := Deactivation.objects.filter(party=case.party, resource=case.resource, closed_at=None).first():
        raise Refusal(
            f"{case.resource} already has an open Generator Deactivation Notice. Use case {other.number}."
        )
    case.title = f"{case.resource}: {Action(case.action).label}"
    steps.open_case(case, RECEIVED)
    text = f"{capacity(case)}, proposed for {wording.day(case.planned_on)}. {arrival}\n{case.rationale}"
    entry = Entry("Generator Deactivation Notice", Audience.PARTY, text, documents, is_data=True)
    timeline.record(case, by, "open", entry, submission)
    notices.tell_party(case, "notice received", f"The ISO has your Generator Deactivation Notice. {arrival}")
    notices.tell_iso(case, "notice received", f"{case.party} has sent a Generator Deactivation Notice.")
    return case


def is_not_complete(case: Deactivation, user: User) -> str | None:
    return "The notice has been found complete." if case.complete_on else None


def is_complete(case: Deactivation, user: User) -> str | None:
    return None if case.complete_on else "The notice has not been found complete."


def lacks_something(case: Deactivation, user: User) -> str | None:
    return None if case.missing else "The ISO has not said that anything is missing."


def find_incomplete(case: Deactivation, user: User, missing: str) -> Entry:
    case.missing = missing
    audit.follow(case)
    return send_letter(case, user, "The notice is incomplete", ["The ISO needs the following.", missing])


def supply(case: Deactivation, user: User, received: Received) -> Entry:
    case.missing = ""
    audit.follow(case)
    tell_other_side(case, user, "an addition to the notice")
    return received.entry("Addition to the notice")


def find_complete(case: Deactivation, user: User, day: date, assessment_start: date | None) -> Entry:
    case.missing, case.complete_on, case.assignee = "", day, case.assignee or user
    case.assessment_start = assessment_start or deactivation.next_assessment_start(day, parameters_on(day))
    audit.follow(case)
    found = f"The ISO found your Generator Deactivation Notice complete on {wording.day(day)}."
    return send_letter(
        case, user, "The notice is complete", [found, _start_date(case), *_how_it_stands(case)]
    )


def move_start(case: Deactivation, user: User, assessment_start: date, reasons: str) -> Entry:
    case.assessment_start = assessment_start
    audit.follow(case)
    return send_letter(
        case, user, "New assessment Start Date", [_start_date(case), reasons, *_how_it_stands(case)]
    )


def lacks_all_data_notice(case: Deactivation, user: User) -> str | None:
    return f"That notice was given on {wording.day(case.all_data_on)}." if case.all_data_on else None


def give_all_data_notice(case: Deactivation, user: User, day: date) -> Entry:
    case.all_data_on = day
    audit.follow(case)
    text = (
        f"As of {wording.day(day)} the ISO has all the data that it needs for the Short-Term Reliability Process "
        "and for Attachment H. This is its notice under Section 38.7.4 of Attachment FF."
    )
    return send_letter(case, user, "All data received", [text, *_how_it_stands(case)])


def hear(case: Deactivation, user: None, news: str) -> Entry:
    return Entry(news, Audience.PARTY)


def report_deactivation(case: Deactivation, user: User, day: date, note: str) -> Entry:
    case.reported_on = day
    audit.follow(case)
    tell_other_side(case, user, "the deactivation")
    return Entry(f"Deactivation on {wording.day(day)} reported", Audience.PARTY, note, is_data=True)


def dismiss_report(case: Deactivation, user: User, reasons: str) -> Entry:
    case.reported_on = None
    audit.follow(case)
    tell_other_side(case, user, "an answer to your report")
    return Entry("The reported deactivation is not confirmed", Audience.PARTY, reasons)


def no_penalty_runs(case: Deactivation, user: User) -> str | None:
    running = upkeep.resting_on(case).filter(closed_at=None, audit__invalid_because="").first()
    return f"A penalty is running in {running}." if running else None


def record_deactivation(
    case: Deactivation, user: User, day: date, note: str, was_timely: bool | None = None
) -> Entry:
    case.deactivated_on, case.was_timely, case.outcome = day, was_timely, f"Deactivated on {wording.day(day)}"
    audit.follow(case)
    audit.record_real_dates(case, user)
    date_notices.keep_window(case)
    rulings.end_all(case, "The Generator has deactivated.")
    notice, verdict = case.notice, ""
    if notice and notice.audit and notice.audit.finding:
        validity, why = notice.validity()
        verdict = f"The final determination in {notice.audit} is {validity.label.lower()}. {cited(why)}"
    return send_letter(case, user, "Deactivation recorded", [f"{case.outcome}.", note, verdict, audit.NO_BAR])


def has_no_running_audit(case: Deactivation, user: User) -> str | None:
    found = audit.running(case)
    return f"{found} is under way." if found else None


def open_audit(case: Deactivation, user: User, reasons: str) -> Entry:
    return Entry(f"Audit {audit.open_audit(case, user, Origin.RECORDED)} opened", Audience.PARTY, reasons)


def withdraw(case: Deactivation, user: User, reasons: str) -> Entry:
    if notice := case.notice:
        notice.rescinded_on = timezone.localdate()
        audit.follow_notice(notice)
    why = "The Generator Deactivation Notice was withdrawn."
    if running := audit.running(case):
        take(running, "end", why=why)
    rulings.end_all(case, why)
    tell_other_side(case, user, "the withdrawal of the notice")
    return Entry("Generator Deactivation Notice withdrawn", Audience.PARTY, reasons)


def _start_date(case: Deactivation) -> str:
    assert case.assessment_start
    return f"The Short-Term Assessment of Reliability Start Date is {wording.day(case.assessment_start)}."


def _how_it_stands(case: Deactivation) -> list[str]:
    if notice := case.notice:
        return date_notices.in_words(notice)
    last_day = case.schedule_for(
        deactivation.Route.DEACTIVATION, case.planned_on, timezone.localdate()
    ).last_day_for_notice
    return [
        f"To have a final determination before deactivating on {wording.day(case.planned_on)}, the last day for "
        f"notice of that date is {wording.weekday(last_day)}."
    ]
