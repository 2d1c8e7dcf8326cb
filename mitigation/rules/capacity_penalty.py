"""The price test, and one month's penalty for withholding Installed Capacity (23.4.5.6.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from mitigation.rules import wording
from mitigation.rules.capacity_auction import SECTION, Amount, rounded
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents

ALREADY_MET = TraceStep(SECTION, "The price test has been met in one auction, so any rise is charged.")


@dataclass(frozen=True)
class Prices:
    """A zone's Market-Clearing Price without the withheld UCAP, and with it, in cents per kW-month."""

    without: int
    included: int

    @property
    def rise(self) -> int:
        return max(0, self.without - self.included)

    @property
    def percent(self) -> str:
        """Cut, not rounded, so that 4.996% never reads as the 5% that it misses."""
        return f"{Decimal(self.rise * 10_000 // self.included).scaleb(-2)}%" if self.included else "—"


def meets_test(prices: Prices, parameters: Parameters) -> bool:
    return (
        prices.rise > 0
        and prices.rise >= to_cents(parameters.capacity_rise_least)
        and prices.rise * 100 >= prices.included * parameters.capacity_rise_percent
    )


def explain_rise(prices: Prices, place: str = "The price") -> TraceStep:
    share = f" ({prices.percent})" if prices.included else ""
    return TraceStep(
        SECTION,
        f"{place} is {wording.money(prices.without)} without the withheld UCAP and "
        f"{wording.money(prices.included)} with it: a rise of {wording.money(prices.rise)} per kW-month{share}.",
    )


def the_test(parameters: Parameters) -> str:
    least = wording.exact_dollars(parameters.capacity_rise_least)
    return f"at least {wording.number(parameters.capacity_rise_percent)}% and {least} per kW-month"


def explain_test(prices: Prices, parameters: Parameters) -> TraceStep:
    verdict = "meets" if meets_test(prices, parameters) else "does not meet"
    return TraceStep(SECTION, f"That {verdict} the test of {the_test(parameters)}.")


def explain_start(met_in: date | None, parameters: Parameters) -> TraceStep:
    """`met_in` is the month of an auction without the capacity that met the test."""
    test = f"the test of {the_test(parameters)}"
    if met_in:
        return TraceStep(
            SECTION, f"The auction for {met_in:%B %Y} met {test}, so from then on any rise is charged."
        )
    return TraceStep(SECTION, f"No auction without the capacity has yet met {test}, so nothing is charged.")


def exact_penalty(rise: int, kw: Amount, parameters: Parameters) -> Fraction:
    return Fraction(parameters.capacity_penalty_factor) * rise * Fraction(kw)


def formula(rise: int, kw: Amount, parameters: Parameters) -> str:
    factor = wording.number(parameters.capacity_penalty_factor)
    return f"{factor} × {wording.money(rise)} × {wording.megawatts(kw)} MW × 1,000 kW"


@dataclass(frozen=True)
class ZoneRise:
    zone: str
    rise: int
    # The other MW under common Control in the zone, with those in the zones inside it.
    controlled_kw: int
    # What is left of the rise once another violation by the same Control has been charged for its part.
    uncharged_rise: int | None = None


@dataclass(frozen=True)
class Charge:
    """The part of a penalty that goes to one zone's Load Serving Entities."""

    zone: str
    rise: int
    withheld_kw: int
    controlled_kw: int
    controlled_rise: int
    amount: int


def charges(withheld_kw: int, zones: Sequence[ZoneRise], parameters: Parameters) -> list[Charge]:
    """`zones` hold the withheld resource, innermost first. Each MW is charged in the first whose price rose."""
    found: list[Charge] = []
    total, controlled_so_far = Fraction(0), 0
    for zone in (zone for zone in zones if zone.rise):
        withheld, controlled = 0 if found else withheld_kw, zone.controlled_kw - controlled_so_far
        rise = zone.rise if zone.uncharged_rise is None else min(zone.rise, zone.uncharged_rise)
        # The total is rounded once, and the parts add up to it.
        before = rounded(total)
        total += exact_penalty(zone.rise, withheld, parameters) + exact_penalty(rise, controlled, parameters)
        found.append(Charge(zone.zone, zone.rise, withheld, controlled, rise, rounded(total) - before))
        controlled_so_far = zone.controlled_kw
    return found


def explain_charges(found: Sequence[Charge], parameters: Parameters) -> list[TraceStep]:
    if not found:
        return [TraceStep(SECTION, "No Mitigated Capacity Zone's price rose, so nothing is charged.")]
    total = wording.money(sum(charge.amount for charge in found))
    return [
        *(TraceStep(SECTION, _explain_charge(charge, parameters)) for charge in found),
        TraceStep(SECTION, f"The penalty for the month is {total}."),
    ]


def _explain_charge(charge: Charge, parameters: Parameters) -> str:
    measure = "UCAP" if parameters.controlled_capacity_in_ucap else "Installed Capacity"
    controlled = f"{wording.megawatts(charge.controlled_kw)} MW of {measure} under common Control"
    counted = (
        f"{wording.megawatts(charge.withheld_kw)} MW withheld and another {controlled}"
        if charge.withheld_kw
        else f"{controlled} that no zone inside it has charged"
    )
    sums = formula(charge.rise, charge.withheld_kw + charge.controlled_kw, parameters)
    overlap = ""
    if charge.controlled_rise < charge.rise:
        parts = [(charge.rise, charge.withheld_kw), (charge.controlled_rise, charge.controlled_kw)]
        sums = " + ".join(formula(rise, kw, parameters) for rise, kw in parts if kw) or sums
        overlap = (
            f" The controlled MW have been charged for {wording.money(charge.rise - charge.controlled_rise)} "
            "of this rise under another violation."
        )
    return f"{charge.zone}: {counted}.{overlap} {sums} = {wording.money(charge.amount)}."
