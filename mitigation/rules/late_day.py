"""The start-up level of a unit that must run into the next day to finish its minimum run (23.3.1.4.4.3)."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor
from statistics import mean

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW

SECTION = "23.3.1.4.4.3"
# Cents or kW. A calculator's may have a fraction.
Amount = int | Decimal


@dataclass(frozen=True)
class PastDay:
    """One hour of one of the days before, in the Day-Ahead Market."""

    lbmp: Amount
    min_gen_reference: Amount
    min_gen_kw: Amount | None


@dataclass(frozen=True)
class NextDayHour:
    days: list[PastDay]
    # RefRate1: the minimum generation level at the past days' average MW.
    reference_at_average_mw: Amount | None


@dataclass(frozen=True)
class Start:
    min_gen_reference: Amount
    min_gen_kw: Amount
    hours: list[NextDayHour]


def takes_primary_method(hour: NextDayHour, min_gen_kw: Amount, parameters: Parameters) -> bool:
    submitted = [Fraction(day.min_gen_kw) for day in hour.days if day.min_gen_kw is not None]
    if not submitted:
        return True
    average = mean(submitted)
    share = Fraction(parameters.late_day_deviation_percent) / 100
    deviation = abs(average - Fraction(min_gen_kw))
    return deviation < parameters.late_day_deviation_mw * KW_PER_MW or deviation < average * share


def shortfall_ratio(hour: NextDayHour, start: Start, parameters: Parameters) -> Fraction:
    """It may be below zero. It is zero where a denominator is not above zero."""
    if takes_primary_method(hour, start.min_gen_kw, parameters):
        if any(day.min_gen_reference <= 0 for day in hour.days):
            return Fraction(0)
        return 1 - mean(Fraction(day.lbmp) / Fraction(day.min_gen_reference) for day in hour.days)
    if hour.reference_at_average_mw is None:
        raise ValueError("The alternative method needs the level at the average MW.")
    days = [day for day in hour.days if day.min_gen_kw is not None]
    scaled_rate = mean(Fraction(day.min_gen_reference) for day in days) * Fraction(start.min_gen_reference)
    if hour.reference_at_average_mw <= 0 or scaled_rate <= 0:
        return Fraction(0)
    return 1 - mean(Fraction(day.lbmp) for day in days) * Fraction(hour.reference_at_average_mw) / scaled_rate


def adjusted_level(start_up_reference: Amount, start: Start, parameters: Parameters) -> int:
    """A profitable next day never lowers the level."""
    ratios = sum(shortfall_ratio(hour, start, parameters) for hour in start.hours)
    cost = Fraction(start.min_gen_reference) * Fraction(start.min_gen_kw) / KW_PER_MW * ratios
    return floor(Fraction(start_up_reference) + max(Fraction(0), cost) + Fraction(1, 2))


def next_day_cost(start: Start, parameters: Parameters) -> int:
    """The cents added to a start-up level that is itself whole cents."""
    return adjusted_level(0, start, parameters)


def explain(start_up_reference: Amount, start: Start, parameters: Parameters) -> list[TraceStep]:
    ratios = [shortfall_ratio(hour, start, parameters) for hour in start.hours]
    added, money = next_day_cost(start, parameters), wording.money
    level = adjusted_level(start_up_reference, start, parameters)
    return [
        *(
            TraceStep(
                f"{SECTION}.2",
                f"Next day, hour {number}: {_method(hour, start, parameters)} {_shown(ratio)}.",
            )
            for number, (hour, ratio) in enumerate(zip(start.hours, ratios, strict=True), 1)
        ),
        TraceStep(
            f"{SECTION}.1",
            f"{money(start.min_gen_reference)} per MWh × {wording.megawatts(start.min_gen_kw)} MW × "
            f"{_shown(sum(ratios, Fraction(0)))}, the sum of the ratios, and not below zero, is {money(added)}.",
        ),
        TraceStep(
            f"{SECTION}.1",
            f"The level is {money(start_up_reference)} + {money(added)} = {money(level)}.",
        ),
    ]


def _method(hour: NextDayHour, start: Start, parameters: Parameters) -> str:
    if takes_primary_method(hour, start.min_gen_kw, parameters):
        return "the primary method. The shortfall ratio, 1 − the mean of each day's LBMP ÷ level, is"
    return (
        "the alternative method, because the minimum operating level has moved from its average. "
        "The shortfall ratio, 1 − the average LBMP ÷ the average level scaled to the MW now bid, is"
    )


def _shown(ratio: Fraction) -> str:
    return wording.number(Decimal(round(ratio * 10**6)).scaleb(-6))
