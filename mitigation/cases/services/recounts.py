"""Counting open deadlines again when the ISO's holidays change."""

from collections import defaultdict
from collections.abc import Iterator

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import MMU
from mitigation.cases.models import Actor, Audience, Case, Deadline
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.steps import lock_parties
from mitigation.rules import wording
from mitigation.rules.calendars import DayCount
from mitigation.tariff.effects import Move, Recount

STEP = "calendar_change"


class OpenDeadlines:
    def moves(self, recount: Recount) -> list[Move]:
        return [move for deadline, count in _recounted(recount) if (move := _move(deadline, count))]

    @transaction.atomic
    def move(self, recount: Recount, by: User, *, shorten: bool) -> list[Move]:
        lock_parties(MarketParty.objects.values_list("pk", flat=True))
        moves, outside_cases = [], defaultdict[MarketParty, list[str]](list)
        for deadline, count in _recounted(recount):
            move = _move(deadline, count)
            if move is None or move.happens(shorten=shorten):
                _count_as(deadline, count)
            if move is None:
                continue
            moves.append(move)
            if not move.happens(shorten=shorten):
                _record_kept(deadline, move, recount.cause, by)
            elif deadline.case:
                _record_moved(deadline.case, deadline, move, recount.cause, by)
            elif move.told_to_party:
                outside_cases[deadline.party].append(_in_words(deadline, move))
        for party, lines in outside_cases.items():
            _tell(party, recount.cause, lines)
        return moves


def _recounted(recount: Recount) -> Iterator[tuple[Deadline, DayCount]]:
    """The open deadlines whose period this change touches, with their new count."""
    still_open = Deadline.objects.unmet().filter(calendar_days=0, due_on__gte=timezone.localdate())
    for deadline in still_open.select_related("case", "party"):
        period = deadline.starts_on, deadline.business_days
        if (count := recount.after.count(*period)) != recount.before.count(*period):
            yield deadline, count


def _move(deadline: Deadline, count: DayCount) -> Move | None:
    """None where a date that was kept as told is now the one that the calendar gives."""
    if count.ends_on == deadline.due_on:
        return None
    told, is_past = deadline.audience == Audience.PARTY, count.ends_on < timezone.localdate()
    return Move(deadline.due_on, deadline.name, count.ends_on, told, is_past)


def _count_as(deadline: Deadline, count: DayCount) -> None:
    deadline.due_on = count.ends_on
    deadline.holidays_skipped = {day.isoformat(): name for day, name in count.holidays_skipped.items()}
    deadline.save()


def _in_words(deadline: Deadline, move: Move) -> str:
    subject = f" ({deadline.subject.rstrip('.')})" if deadline.subject else ""
    return (
        f"{deadline.name}{subject}: the last day is now {wording.weekday(move.recounted)}, "
        f"in place of {wording.weekday(move.due_on)}."
    )


def _record_moved(case: Case, deadline: Deadline, move: Move, cause: str, by: User) -> None:
    summary, text = (
        f"{deadline.name} moved to {wording.day(move.recounted)}",
        f"{cause}\n{_in_words(deadline, move)}",
    )
    timeline.record(case, by, STEP, timeline.Entry(summary, deadline.audience, text))
    notices.tell_iso(case, summary, text)
    if move.told_to_party:
        notices.tell_party(case, summary, text)
    if deadline.owed_by == Actor.MMU:
        notices.tell_role(MMU, case, summary, text)


def _record_kept(deadline: Deadline, move: Move, cause: str, by: User) -> None:
    if deadline.case:
        why = "that day has gone by" if move.is_past else "the Market Party had been told the later date"
        text = f"{cause}\nCounted again it would be {wording.weekday(move.recounted)}, but {why}."
        summary = f"{deadline.name} stays at {wording.day(move.due_on)}"
        timeline.record(deadline.case, by, STEP, timeline.Entry(summary, deadline.audience, text))


def _tell(party: MarketParty, cause: str, lines: list[str]) -> None:
    """One notice for all of a party's deadlines that have no case, such as those of its postings."""
    subject = f"{wording.count(len(lines), 'deadline')} moved by a change to the ISO’s holidays"
    notices.write_to_party(party, subject, "\n".join([cause, *lines]), reverse("deadlines:list"))
