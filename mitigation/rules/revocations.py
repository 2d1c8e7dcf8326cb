"""How long a revocation runs (23.4.7.3.1.1 to .3), within the limit on every measure (23.4.8)."""

from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from mitigation.rules import wording
from mitigation.rules.calendars import Calendar
from mitigation.rules.parameters import Parameters
from mitigation.rules.remedies import last_day_of_measure
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep

FIRST, REPEAT, RESET, LIMIT = "23.4.7.3.1.1", "23.4.7.3.1.2", "23.4.7.3.1.3", "23.4.8"


class Revoked(Term):
    REAL_TIME_INCREASE = "real_time_increase", "Real-time bid increases"
    VIRTUAL_BIDS = "virtual_bids", "Virtual Bids"


@dataclass(frozen=True)
class Period:
    days: int
    # Both are None where the limit passes before it could start.
    first_day: date | None
    last_day: date | None
    # Where all its days would have taken it.
    full_last_day: date
    limit: date
    trace: list[TraceStep]


def revocation_period(
    kind: Revoked,
    conduct_on: date,
    notice_on: date,
    previous_last_day: date | None,
    calendar: Calendar,
    parameters: Parameters,
) -> Period:
    start = calendar.count(notice_on, parameters.revocation_start_days)
    first_day, limit = start.ends_on, last_day_of_measure(conduct_on, parameters)
    days, length = _length(kind, first_day, previous_last_day, parameters)
    full_last_day = first_day + timedelta(days=days - 1)
    skipped = [f"{name} ({wording.day(day)})" for day, name in start.holidays_skipped.items()]
    counted = (
        f"Written notice on {wording.weekday(notice_on)} is day 0, and "
        f"{wording.count(start.business_days, 'business day')} later"
        f"{f', skipping {wording.series(skipped)},' if skipped else ''} is {wording.weekday(first_day)}. "
        f"With that as day 1, day {days} is {wording.weekday(full_last_day)}."
    )
    if first_day > limit:
        effect = "The revocation could not start by then, so it is not imposed."
    elif full_last_day > limit:
        effect = "That cuts the revocation short."
    else:
        effect = "The revocation ends within that limit."
    limited = (
        f"No measure outlasts {wording.count(parameters.measure_months, 'month')} from the conduct of "
        f"{wording.day(conduct_on)}, which is {wording.day(limit)}. {effect}"
    )
    trace = [
        length,
        TraceStep(REPEAT if length.section == REPEAT else FIRST, counted),
        TraceStep(LIMIT, limited),
    ]
    if first_day > limit:
        return Period(days, None, None, full_last_day, limit, trace)
    return Period(days, first_day, min(full_last_day, limit), full_last_day, limit, trace)


def _length(
    kind: Revoked, first_day: date, previous_last_day: date | None, parameters: Parameters
) -> tuple[int, TraceStep]:
    first, repeat = parameters.revocation_first_days, parameters.revocation_repeat_days
    if previous_last_day is None:
        return first, TraceStep(FIRST, f"This is the first such revocation, so it runs {first} days.")
    earlier = f"An earlier revocation has {wording.day(previous_last_day)} as its last day"
    years = parameters.revocation_reset_years
    eligible_from = previous_last_day + timedelta(days=1)
    if kind == Revoked.REAL_TIME_INCREASE and eligible_from + relativedelta(years=years) <= first_day:
        return first, TraceStep(
            RESET,
            f"{earlier}. Its bidders have been eligible for {wording.count(years, 'year')} or more since, "
            f"so this one counts as the first and runs {first} days.",
        )
    return repeat, TraceStep(REPEAT, f"{earlier}, so this one runs {repeat} days.")


def last_day_for_notice(conduct_on: date, calendar: Calendar, parameters: Parameters) -> date:
    """After it, a revocation could not start within the limit."""
    day = limit = last_day_of_measure(conduct_on, parameters)
    while calendar.count(day, parameters.revocation_start_days).ends_on > limit:
        day -= timedelta(days=1)
    return day
