"""Reminders before each deadline, and escalation to supervisors.

What is owed is worked out from the stored dates and from what has been told, never from the time since the
last turn. So a turn can be missed or repeated.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.roles import MMU, SUPERVISORS
from mitigation.cases.models import Actor, Audience, Deadline, Reminder
from mitigation.cases.services import deadlines, notices, steps
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar
from mitigation.rules.parameters import Parameters
from mitigation.tariff.services import business_calendar, parameters_on

Stage = Reminder.Stage
SUBJECTS_NAMED = 10


def send_due() -> None:
    now = timezone.localtime()
    parameters, calendar = parameters_on(now.date()), business_calendar()
    if now.hour < parameters.reminder_hour:
        return
    longest = max(parameters.first_reminder_days, parameters.final_reminder_days, parameters.escalation_days)
    near = (
        Deadline.objects.pending()
        .filter(starts_on__lt=now.date(), due_on__lte=deadlines.horizon(longest, calendar))
        .select_related("party", "case__assignee")
        .prefetch_related("reminders")
    )
    for party_id in {deadline.party_id for deadline in near if any(_owed(deadline, calendar, parameters))}:
        with transaction.atomic():
            # Read again under the lock, which whatever meets a deadline and any other turn also take.
            steps.lock_parties([party_id])
            _remind(list(near.filter(party=party_id)), calendar, parameters)


def _owed(deadline: Deadline, calendar: Calendar, parameters: Parameters) -> Iterator[Stage]:
    told = {reminder.stage for reminder in deadline.reminders.all() if reminder.due_on == deadline.due_on}
    return (stage for stage in _reached(deadline, calendar, parameters) if stage not in told)


def _reached(deadline: Deadline, calendar: Calendar, parameters: Parameters) -> Iterator[Stage]:
    """A later stage stands in for an earlier one that was missed, which would now be stale."""
    if deadline.has_ended:
        yield Stage.OVERDUE
        return
    left = calendar.business_days_between(timezone.localdate(), deadline.due_on)
    if left <= parameters.final_reminder_days:
        yield Stage.FINAL
    # In a period no longer than the lead time, the notice that opened it was the first reminder.
    elif (
        left
        <= parameters.first_reminder_days
        < calendar.business_days_between(deadline.starts_on, deadline.due_on)
    ):
        yield Stage.FIRST
    if deadline.owed_by in deadlines.THE_ISO and left <= parameters.escalation_days:
        yield Stage.ESCALATION


def _remind(of_party: list[Deadline], calendar: Calendar, parameters: Parameters) -> None:
    """Deadlines that read alike, such as those of one day's postings, share an e-mail."""
    alike: dict[tuple[Stage, str, date, int | None, str], list[Deadline]] = defaultdict(list)
    for deadline in of_party:
        for stage in _owed(deadline, calendar, parameters):
            Reminder.objects.create(deadline=deadline, stage=stage, due_on=deadline.due_on)
            alike[stage, deadline.name, deadline.due_on, deadline.case_id, deadline.owed_by].append(deadline)
    for (stage, *_), group in alike.items():
        _write(stage, group)


def _write(stage: Stage, group: list[Deadline]) -> None:
    deadline = group[0]
    case, due = deadline.case, wording.weekday(deadline.due_on)
    if case:
        path = case.get_absolute_url()
    elif len(group) == 1:
        path = deadline.get_absolute_url()
    else:
        path = f"{reverse('deadlines:list')}?first_day={deadline.due_on}&last_day={deadline.due_on}"
    heading = {Stage.FIRST: "Reminder", Stage.FINAL: "Final reminder", Stage.ESCALATION: "Not yet met"}
    past = "Past its target" if deadline.reasonable_efforts else "Overdue"
    subject = f"{heading.get(stage, past)}: {deadline.name}, {due}" + (f" ({case})" if case else "")
    text = _text(stage, group)
    # A notice that names a party can end up with any of that party's users.
    party = deadline.party if _is_for_party(deadline) else None
    for address in dict.fromkeys(_addresses(stage, deadline)):
        notices.write(address, subject, text, path, party)


def _text(stage: Stage, group: list[Deadline]) -> str:
    """It says what the deadline is for, since a party may have a period running for each of many postings."""
    deadline, verb = group[0], "was" if stage == Stage.OVERDUE else "is"
    subjects = sorted({each.subject for each in group if each.subject})
    if len(subjects) > SUBJECTS_NAMED:
        subjects[SUBJECTS_NAMED:] = [f"and {len(subjects) - SUBJECTS_NAMED:,} more"]
    due = f"{deadline.name}: the last day {verb} {wording.weekday(deadline.due_on)}, until midnight Eastern."
    return "\n".join([due, *(f"- {subject}" for subject in subjects)])


def _is_for_party(deadline: Deadline) -> bool:
    return deadline.owed_by == Actor.PARTY and deadline.audience == Audience.PARTY


def _addresses(stage: Stage, deadline: Deadline) -> list[str]:
    """Nobody is told of a deadline that they may not see."""
    supervisors = notices.role_addresses(SUPERVISORS)
    if stage == Stage.ESCALATION or deadline.owed_by == Actor.SUPERVISOR:
        return supervisors
    if _is_for_party(deadline):
        return notices.party_addresses(deadline.party)
    if deadline.owed_by == Actor.MMU and deadline.audience != Audience.ISO:
        owing = notices.role_addresses(MMU)
    else:
        owing = notices.iso_addresses(deadline.case)
    return owing + (supervisors if stage == Stage.OVERDUE else [])
