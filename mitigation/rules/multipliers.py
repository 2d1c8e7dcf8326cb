"""What earlier conduct does to a penalty (23.4.3.4, and the fuel multiplier of 23.4.3.3.3)."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dateutil.relativedelta import relativedelta

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep

MAY, PERIOD_MONTHS = 5, 6


@dataclass(frozen=True)
class Multiplier:
    factor: Decimal
    # The first market day whose conduct could count.
    counts_from: date
    trace: list[TraceStep]


def capability_period_start(day: date, periods_back: int = 0) -> date:
    """Capability Periods begin on 1 May and 1 November."""
    months = (day.month - MAY) % PERIOD_MONTHS + periods_back * PERIOD_MONTHS
    return day.replace(day=1) - relativedelta(months=months)


def base_multiplier(conduct_on: date, earlier: Iterable[date], parameters: Parameters) -> Multiplier:
    """`earlier` has the conduct date of each other instance, of the party and its Affiliates."""
    p, earlier = parameters, list(earlier)
    tiers = [
        ("23.4.3.4.4", p.highest_multiplier, p.highest_multiplier_instance, p.highest_multiplier_periods),
        ("23.4.3.4.3", p.middle_multiplier, p.middle_multiplier_instance, p.middle_multiplier_periods),
    ]
    counts_from = capability_period_start(conduct_on, max(tier[-1] for tier in tiers))
    trace = []
    for section, factor, needed, periods in tiers:
        since = capability_period_start(conduct_on, periods)
        instances = 1 + sum(since <= day <= conduct_on for day in earlier)
        window = wording.count(periods + 1, "Capability Period")
        counted = f"In the {window} from {wording.day(since)}, this is instance {instances}"
        if instances >= needed:
            trace.append(TraceStep(section, f"{counted}: the multiplier is {factor}."))
            return Multiplier(Decimal(factor), counts_from, trace)
        trace.append(TraceStep(section, f"{counted}. A multiplier of {factor} starts at instance {needed}."))
    section = "23.4.3.4.1" if instances == 1 else "23.4.3.4.2"
    return Multiplier(Decimal(1), counts_from, [*trace, TraceStep(section, "The multiplier is 1.")])


def fuel_multiplier(
    market_day: date, penalized: Iterable[date], section: str, parameters: Parameters
) -> Multiplier:
    """`penalized` has the other market days for which the party itself was penalized in the same market."""
    since = market_day - relativedelta(months=parameters.fuel_repeat_months)
    last = max((day for day in penalized if since <= day < market_day), default=None)
    window = f"the {wording.count(parameters.fuel_repeat_months, 'month')} from {wording.day(since)}"
    if last is None:
        factor, found = Decimal(1), f"No market day in {window} was penalized in this market"
    else:
        factor, found = parameters.fuel_repeat_factor, f"{wording.day(last)}, in {window}, was penalized"
    text = f"{found}: the multiplier is {wording.number(factor)}."
    return Multiplier(factor, since, [TraceStep(section, text)])
