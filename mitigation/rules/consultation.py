"""The clocks of a real-time guarantee consultation (23.3.3.3.1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Protocol, TypeVar

from mitigation.rules import wording
from mitigation.rules.calendars import Calendar, DayCount
from mitigation.rules.market_time import eastern_date, end_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep


@dataclass(frozen=True)
class Clock:
    name: str
    section: str
    # The ISO need only try to keep it, so it is never overdue.
    is_target: bool = False


NOTICE_TARGET = Clock("Notice target", "23.3.3.3.1.2.1", is_target=True)
NOTICE = Clock("Notice", "23.3.3.3.1.2")
REQUEST = Clock("Consultation Request", "23.3.3.3.1.3.1")
DECISION = Clock("Written decision", "23.3.3.3.1.6.2")
MMU_REVIEW = Clock("MMU review", "23.3.3.3.1.6.2")
# For the consultations that the tariff gives no clock.
OWN_TARGET = Clock("ISO’s own target", "23.3.3.1", is_target=True)


class Admission(Term):
    ACCEPTED = "accepted", "Accepted"
    LATE = "late", "Late"
    ALREADY_CONSULTED = "already_consulted", "Already consulted"


class Posted(Protocol):
    @property
    def adjustment(self) -> object: ...
    @property
    def from_consultation(self) -> bool: ...


P = TypeVar("P", bound=Posted)


def clocks(posted_on: date, calendar: Calendar, parameters: Parameters) -> dict[Clock, DayCount]:
    return {
        NOTICE_TARGET: calendar.count(posted_on, parameters.notice_target_days),
        NOTICE: calendar.count(posted_on, parameters.notice_days),
        REQUEST: calendar.count(posted_on, parameters.request_days),
        DECISION: calendar.count(posted_on, parameters.decision_days),
    }


def restarts_clocks(posting: Posted, previous: Posted) -> bool:
    """23.3.3.3.1.3.2 and .3: only a changed amount that did not come from the consultation."""
    return posting.adjustment != previous.adjustment and not posting.from_consultation


def clock_starter(postings: Sequence[P]) -> P:
    """Of one resource's postings for a day, oldest first, the one that the clocks run from."""
    starter = previous = postings[0]
    for posting in postings[1:]:
        if restarts_clocks(posting, previous):
            starter = posting
        previous = posting
    return starter


def has_ended(last_day: date, at: datetime) -> bool:
    """A period ends at midnight Eastern, ending its last day."""
    return at >= end_of(last_day)


def admit(received_at: datetime, request_due: date, *, consulted: bool) -> Admission:
    if consulted:
        return Admission.ALREADY_CONSULTED
    return Admission.LATE if has_ended(request_due, received_at) else Admission.ACCEPTED


def explain_admission(
    admission: Admission, received_at: datetime, period: DayCount, calendar: Calendar
) -> TraceStep:
    if admission is Admission.ALREADY_CONSULTED:
        return TraceStep(
            "23.3.3.3.1.3.3",
            f"A consultation on the results posted on {wording.day(period.starts_on)} has been completed, "
            "and their amount has not changed since for any other reason.",
        )
    received_on, calendar = eastern_date(received_at), calendar.as_counted(period)
    elapsed = calendar.business_days_between(period.starts_on, received_on)
    position = "on" if calendar.is_business_day(received_on) else "after"
    return TraceStep(
        REQUEST.section,
        f"The request was received on {wording.moment(received_at)}, {position} business day {elapsed} "
        f"counted from the posting of {wording.day(period.starts_on)}. The period of {period.business_days} "
        f"business days {'ended' if admission is Admission.LATE else 'ends'} with "
        f"{wording.weekday(period.ends_on)}.",
    )


def explain_count(clock: Clock, count: DayCount) -> TraceStep:
    skipped = [f"{name} ({wording.day(day)})" for day, name in sorted(count.holidays_skipped.items())]
    return TraceStep(
        clock.section,
        f"{clock.name}: {wording.count(count.business_days, 'business day')} after "
        f"{wording.weekday(count.starts_on)} (day 0) is {wording.weekday(count.ends_on)}, "
        f"skipping {wording.series(['weekends', *skipped])}.",
    )


def mmu_review_period(
    sent_on: date, decide_by: date | None, calendar: Calendar, parameters: Parameters
) -> DayCount:
    """Cut short where needed to leave the ISO time to decide, but never to less than a business day."""
    days = parameters.mmu_review_days
    if decide_by is not None and decide_by >= sent_on:
        spare = calendar.business_days_between(sent_on, decide_by) - parameters.mmu_review_margin_days
        days = max(1, min(days, spare))
    return calendar.count(sent_on, days)
