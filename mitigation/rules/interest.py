"""Simple interest, actual/365, at the ISO's dated cost of borrowing (23.4.3.5.2)."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import floor

from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep

SECTION = "23.4.3.5.2"
DAYS_IN_YEAR = 365

# Percent a year, by the first day on which it applies. Each holds until the next.
Rates = Mapping[date, Decimal]


class MissingRate(Refusal):
    pass


@dataclass(frozen=True)
class Accrual:
    """Cents that bear interest. The first day counts and the last does not."""

    principal: int
    start: date
    end: date


@dataclass(frozen=True)
class Interest:
    amount: int
    trace: list[TraceStep]


def interest_on(accruals: Iterable[Accrual], rates: Rates) -> Interest:
    total, lines = Fraction(), []
    for accrual in accruals:
        for start, end, percent in _periods(accrual, rates):
            days = (end - start).days
            cents = accrual.principal * Fraction(percent) * days / (100 * DAYS_IN_YEAR)
            total += cents
            lines.append(
                f"{wording.day(start)} to {wording.day(end)}: {wording.money(accrual.principal)} × "
                f"{wording.number(percent)}% × {wording.count(days, 'day')} / {DAYS_IN_YEAR} = "
                f"${Decimal(cents.numerator) / cents.denominator / 100:,.4f}."
            )
    amount = floor(total + Fraction(1, 2))
    lines.append(
        f"Interest, counting each first day and not the last, and rounded once: {wording.money(amount)}."
    )
    return Interest(amount, [TraceStep(SECTION, line) for line in lines])


def _periods(accrual: Accrual, rates: Rates) -> Iterator[tuple[date, date, Decimal]]:
    if not accrual.principal or accrual.end <= accrual.start:
        return
    if not any(first_day <= accrual.start for first_day in rates):
        raise MissingRate(
            f"Interest cannot be calculated: none of the interest rates covers {wording.day(accrual.start)}. "
            "An administrator must enter the ISO’s average cost of borrowing from that day or earlier."
        )
    changes = sorted(day for day in rates if accrual.start < day < accrual.end)
    for start, end in pairwise([accrual.start, *changes, accrual.end]):
        yield start, end, rates[max(day for day in rates if day <= start)]
