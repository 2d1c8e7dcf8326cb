"""The penalty formulas of 23.4.3.3.1 and 23.4.3.3.2.

Prices are cents per MWh. An hour's `value` is in cents and not rounded: only the penalty is. A trace gives
totals alone, so it can be shown to a Market Party even where Affiliates' hours are in it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, to_dollars, to_mw

Exact = int | Decimal


@dataclass(frozen=True)
class Penalty:
    amount: int
    trace: list[TraceStep]


def rounded(cents: Exact) -> int:
    return to_cents(to_dollars(cents))


def exactly(cents: Exact) -> str:
    """With any fraction of a cent, so that the next step can be checked."""
    return f"{'-' * (cents < 0)}{wording.exact_dollars(abs(to_dollars(cents)))}"


def total(values: Iterable[Exact]) -> Decimal:
    return Decimal(sum(values))


@dataclass(frozen=True)
class MitigatedHour:
    kw: Exact
    price: Exact

    @property
    def value(self) -> Decimal:
        return to_mw(self.kw) * max(self.price, 0)


def base_penalty(hours: Sequence[MitigatedHour], multiplier: Exact) -> Penalty:
    base = total(hour.value for hour in hours)
    amount = rounded(base * multiplier)
    negative = sum(hour.price < 0 for hour in hours)
    left_out = f" A negative price adds nothing ({wording.count(negative, 'hour')})." if negative else ""
    return Penalty(
        amount,
        [
            TraceStep(
                "23.4.3.3.1",
                f"The Base Penalty Amount is MW × the penalty price, added up over the Mitigated Hours: "
                f"{exactly(base)}.{left_out}",
            ),
            _times("23.4.3.3.1", base, multiplier, amount),
        ],
    )


@dataclass(frozen=True)
class CongestedHour:
    kw: Exact
    congestion: Exact

    @property
    def value(self) -> Decimal:
        return abs(to_mw(self.kw) * self.congestion)


def uneconomic_by_congestion(hours: Sequence[CongestedHour], parameters: Parameters) -> Penalty:
    base = total(hour.value for hour in hours)
    what = "MW × the size of the Congestion Component, added up over the Mitigated Hours"
    return _with_factor("23.4.3.3.2.1", what, base, parameters.uneconomic_penalty_factor)


def uneconomic_by_payment(increase: Exact, parameters: Parameters) -> Penalty:
    what = "The increase in guarantee and Day-Ahead Margin Assurance Payments"
    return _with_factor("23.4.3.3.2.1", what, increase, parameters.uneconomic_penalty_factor)


@dataclass(frozen=True)
class DispatchedHour:
    """One Generator's hour. Real time settles only what differs from the day-ahead schedule."""

    day_ahead_kw: Exact
    dispatched_kw: Exact
    actual_kw: Exact
    lbmp: Exact
    lbmp_if_followed: Exact
    ancillary_increase: Exact = 0

    @property
    def value(self) -> Decimal:
        earned = to_mw(self.actual_kw - self.day_ahead_kw) * self.lbmp
        if_followed = to_mw(self.dispatched_kw - self.day_ahead_kw) * self.lbmp_if_followed
        return earned - if_followed + self.ancillary_increase


def dispatch_penalty(hours: Sequence[DispatchedHour], parameters: Parameters) -> Penalty:
    what = (
        "The additional revenue is (output − day-ahead MW) × LBMP, less (dispatch − day-ahead MW) × the LBMP "
        "had dispatch been followed, plus added Ancillary Services revenue"
    )
    base = total(hour.value for hour in hours)
    return _with_factor("23.4.3.3.2.2", what, base, parameters.dispatch_penalty_factor)


def _with_factor(section: str, what: str, base: Exact, factor: Decimal) -> Penalty:
    summed = TraceStep(section, f"{what}: {exactly(base)}.")
    if base < 0:
        return Penalty(0, [summed, TraceStep(section, "Nothing was gained, so there is no penalty.")])
    amount = rounded(base * factor)
    return Penalty(amount, [summed, _times(section, base, factor, amount)])


def _times(section: str, base: Exact, factor: Exact, amount: int) -> TraceStep:
    times = wording.number(Decimal(factor))
    return TraceStep(section, f"The penalty is {times} × {exactly(base)} = {wording.money(amount)}.")
