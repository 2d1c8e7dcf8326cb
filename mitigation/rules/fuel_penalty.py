"""The daily penalty for inaccurate fuel or opportunity cost information (23.4.3.3.3.3 and 23.4.3.3.3.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalties import Exact, Penalty, exactly, rounded, total
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, to_mw

DAY_AHEAD, REAL_TIME = "23.4.3.3.3.3", "23.4.3.3.3.4"


@dataclass(frozen=True)
class FuelPenalty(Penalty):
    # Before the floor.
    calculated: int


@dataclass(frozen=True)
class DayAheadHour:
    kw: Exact
    lbmp_change: Exact

    @property
    def value(self) -> Decimal:
        return to_mw(self.kw) * self.lbmp_change


@dataclass(frozen=True)
class RealTimeHour:
    bid: Exact
    reference_used: Exact
    # Either may be lacking: a level needs data that the other may not have.
    reference_actual_fuel: Exact | None
    reference_without_submission: Exact | None
    day_ahead_kw: Exact
    real_time_kw: Exact
    actual_kw: Exact

    @property
    def original(self) -> Exact:
        return min(self.bid, self.reference_used)

    @property
    def updated(self) -> Exact:
        levels = (self.reference_actual_fuel, self.reference_without_submission)
        return max(level for level in levels if level is not None)

    @property
    def kw(self) -> Exact:
        return max(self.day_ahead_kw, self.real_time_kw, self.actual_kw, 0)

    @property
    def value(self) -> Decimal:
        return (self.original - self.updated) * to_mw(self.kw)


def day_ahead_penalty(
    guarantee_changes: Sequence[Exact],
    hours: Sequence[DayAheadHour],
    tcc_changes: Sequence[Exact],
    multiplier: Decimal,
    parameters: Parameters,
) -> FuelPenalty:
    guarantees, energy = total(guarantee_changes), total(hour.value for hour in hours)
    tcc = max(total(tcc_changes), Decimal())
    calculated = max(rounded(multiplier * (guarantees + energy) + tcc), 0)
    steps = [
        f"The change in day-ahead guarantee payments is {exactly(guarantees)}.",
        f"Scheduled MWh × the change in the day-ahead LBMP, over all hours and Generators, is {exactly(energy)}.",
        f"The change in TCC revenue, not below zero, is {exactly(tcc)}. It is not multiplied.",
        f"{_sum(multiplier, guarantees, energy)} + {exactly(tcc)}, not below zero, is {wording.money(calculated)}.",
    ]
    return _with_floor(calculated, [TraceStep(DAY_AHEAD, text) for text in steps], parameters)


def real_time_penalty(
    guarantee_changes: Sequence[Exact],
    hours: Sequence[RealTimeHour],
    multiplier: Decimal,
    parameters: Parameters,
) -> FuelPenalty:
    guarantees, energy = total(guarantee_changes), total(hour.value for hour in hours)
    calculated = max(rounded(multiplier * (guarantees + energy)), 0)
    steps = [
        f"The change in simplified guarantee payments is {exactly(guarantees)}.",
        "The original level is the lesser of the bid and the level used. The updated level is the greater of those "
        "at actual cost and without the submission. Their difference × the largest of the day-ahead, real-time and "
        f"actual MWh, over the hours with an impact, is {exactly(energy)}.",
        f"{_sum(multiplier, guarantees, energy)}, not below zero, is {wording.money(calculated)}.",
    ]
    return _with_floor(calculated, [TraceStep(REAL_TIME, text) for text in steps], parameters)


def _sum(multiplier: Decimal, guarantees: Decimal, energy: Decimal) -> str:
    return f"{wording.number(multiplier)} × ({exactly(guarantees)} + {exactly(energy)})"


def _with_floor(calculated: int, trace: list[TraceStep], parameters: Parameters) -> FuelPenalty:
    floor = to_cents(parameters.fuel_penalty_floor)
    if calculated < floor:
        amount, text = 0, f"That is less than {wording.money(floor)} for the market day: no penalty applies."
    else:
        amount, text = calculated, f"That is at least {wording.money(floor)}, so it is the penalty."
    return FuelPenalty(amount, [*trace, TraceStep("23.4.3.3.3", text)], calculated)
