"""Notice of a deactivation date or trigger date, and its rescission (23.4.5.6.4.2 and .4.3)."""

from datetime import date, datetime, timedelta

from capacity_audits.audits.services import cited
from capacity_audits.common.correspondence import keep_clock, tell_other_side
from capacity_audits.common.filing import Received, arrived
from capacity_audits.deactivation import audit
from capacity_audits.models.deactivation import DateNotice, Deactivation, TriggerFinding
from mitigation.accounts.models import User
from mitigation.cases.models import Actor, Audience
from mitigation.cases.services import deadlines, notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules.capacity_audits import own_target
from mitigation.rules.consultation import Clock
from mitigation.rules.deactivation import Route, Validity
from mitigation.rules.market_time import eastern_date
from mitigation.rules.trace import TraceStep
from mitigation.tariff.services import parameters_on

WINDOW = Clock("Keep to the notified date, or rescind", "23.4.5.6.4.3")


def standing(case: Deactivation) -> DateNotice:
    return case.date_notices.get(rescinded_on=None)


def none_stands(case: Deactivation, user: User) -> str | None:
    return f"A notice stands already ({case.notice}). Rescind it first." if case.notice else None


def step_is_agreed(case: Deactivation, user: User) -> str | None:
    return None if case.irreversible_step else "The ISO has not agreed that there is an irreversible step."


def give(
    route: Route,
    case: Deactivation,
    user: User,
    target: date,
    documents: list[StoredFile],
    channel: str,
    received_at: datetime,
    explanation: str = "",
    planned_on: date | None = None,
) -> Entry:
    case.planned_on = planned_on or target
    notice = DateNotice(case=case, route=route, target=target, received_on=eastern_date(received_at))
    if route is Route.TRIGGER:
        notice.ruling, notice.explanation = case.irreversible_step, explanation
        notice.finding = TriggerFinding.PENDING
        await_finding(case, notice.received_on)
    notice.save()
    audit.follow(case)
    keep_window(case)
    receipt = [arrived(channel, received_at), *in_words(notice)]
    notices.tell_party(case, "notice of a date received", "\n".join(receipt))
    notices.tell_iso(
        case, "final determination requested", f"{case.party} has asked for a final determination."
    )
    return Entry(
        f"Notified: {notice}", Audience.PARTY, "\n".join([explanation, *receipt]).strip(), documents, True
    )


def await_finding(case: Deactivation, received_on: date) -> None:
    """The tariff says only "promptly", and the time for the final determination runs meanwhile."""
    days = parameters_on(received_on).trigger_finding_target_days
    keep_clock(case, "Finding on the trigger date", own_target(received_on, days, "23.4.5.6.4.2.2.2"))


def trace(notice: DateNotice) -> list[TraceStep]:
    timeliness, due, condition = notice.schedule.trace()
    if not notice.is_accepted:
        due = TraceStep(
            timeliness.section,
            "No final determination is due unless the ISO finds the trigger date reasonable.",
        )
    elif notice.validity()[0] is Validity.INVALID:
        due = TraceStep(timeliness.section, "No final determination is due for a date that no longer holds.")
    return [timeliness, due, condition]


def in_words(notice: DateNotice) -> list[str]:
    return [*map(cited, trace(notice)), audit.RESCIND_REMINDER]


def keep_window(case: Deactivation) -> None:
    """The window's end is the Market Party's deadline, so that it is reminded as the day nears."""
    notice, running = case.notice, case.deadlines.unmet().filter(name=WINDOW.name)
    if notice is None or notice.validity()[0] is Validity.INVALID:
        deadlines.drop(running)
    elif notice.step_on or case.deactivated_on:
        deadlines.meet(running)
    elif not running:
        schedule = notice.schedule
        starts_on = min(notice.received_on, schedule.valid_through - timedelta(days=1))
        deadlines.set_calendar_deadline(
            WINDOW,
            starts_on,
            (schedule.valid_through - starts_on).days,
            Actor.PARTY,
            case=case,
            party=case.party,
            subject=f"The window is {schedule.window}.",
            audience=Audience.PARTY,
        )


def can_be_rescinded(case: Deactivation, user: User) -> str | None:
    notice = case.notice
    if notice is None:
        return "No notice of a date stands."
    has_held = notice.is_accepted and notice.step_on and not notice.should_be_rescinded
    return "The irreversible step has come to pass within the window." if has_held else None


def rescind(case: Deactivation, user: User, received: Received) -> Entry:
    notice = standing(case)
    notice.rescinded_on = received.on
    audit.follow_notice(notice)
    audit.follow(case)
    deadlines.drop(case.deadlines.unmet())
    tell_other_side(case, user, "a rescission")
    return received.entry(f"Rescinded: {notice}", is_data=False)
