"""What withheld UCAP did to one month's prices in the zones that hold it (23.4.5.6.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from dateutil.relativedelta import relativedelta

from mitigation.rules import wording
from mitigation.rules.capacity_auction import (
    SECTION,
    DemandCurve,
    SpotOffer,
    Zone,
    clear,
    explain_curve,
    explain_price,
)
from mitigation.rules.capacity_penalty import Prices, explain_rise
from mitigation.rules.capacity_zones import mitigated_zones_holding, zones_holding
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep


def month_after(day: date) -> date:
    return day.replace(day=1) + relativedelta(months=1)


def month_before(day: date) -> date:
    return day.replace(day=1) - relativedelta(months=1)


def months_from(first: date, last: date) -> list[date]:
    months = []
    while first <= last:
        months.append(first)
        first = month_after(first)
    return months


def month_name(month: date) -> str:
    return f"{month:%B %Y}"


def first_auction_without(out_from: date) -> date:
    """A month's auction is held before the month begins."""
    return out_from if out_from.day == 1 else month_after(out_from)


@dataclass(frozen=True)
class Auction:
    # Empty where only the ISO's re-run is held.
    zones: list[Zone]
    offers: list[SpotOffer]
    reruns: dict[str, Prices]


@dataclass(frozen=True)
class Withheld:
    load_zone: str
    kw: int

    @property
    def zone(self) -> str:
        return zones_holding(self.load_zone)[0].value


@dataclass(frozen=True)
class Effect:
    zone: str
    prices: Prices
    is_rerun: bool
    # The curve, and what clears on it without the withheld UCAP and with it.
    curve: DemandCurve | None
    cleared_kw: tuple[int, int] | None


def effects(
    auction: Auction, withheld: Withheld, parameters: Parameters, *, was_in_auction: bool = False
) -> tuple[list[Effect], list[TraceStep]]:
    """Innermost zone first. The trace gives the MW cleared, which show how much of the offers was displaced."""
    without = clear(auction.zones, auction.offers, _added(auction, [withheld] * was_in_auction, -1))
    included = clear(auction.zones, auction.offers, _added(auction, [withheld] * (not was_in_auction)))
    by_name, found, trace = {zone.name: zone for zone in auction.zones}, [], []
    mitigated = [zone.value for zone in mitigated_zones_holding(withheld.load_zone, parameters)]
    if any(name not in auction.reruns for name in mitigated):
        trace.append(_explain_method(auction, withheld, was_in_auction))
        for zone in (by_name[name] for name in reversed(zones_holding(withheld.load_zone))):
            trace += [
                explain_curve(zone),
                explain_price(zone, without, "Without the withheld UCAP, "),
                explain_price(zone, included, "With it, "),
            ]
    for name in mitigated:
        rerun = auction.reruns.get(name)
        prices = rerun or Prices(without[name].price, included[name].price)
        curve = by_name[name].curve if by_name else None
        cleared = (without[name].supply_kw, included[name].supply_kw) if by_name else None
        found.append(Effect(name, prices, rerun is not None, curve, cleared))
    return found, [*trace, *map(_explain_effect, found)]


def explain_prices_only(found: Sequence[Effect]) -> list[TraceStep]:
    why = (
        "The auction was cleared without the withheld UCAP and with it. The MW cleared are not shown, because "
        "they rest on other suppliers’ offers."
    )
    return [TraceStep(SECTION, why), *map(_explain_effect, found)]


def rise_beyond(auction: Auction, withheld: Withheld, others: Sequence[Withheld]) -> dict[str, int]:
    """Each zone's rise once the capacity of other violations is back in the auction."""
    before = clear(auction.zones, auction.offers, _added(auction, others))
    after = clear(auction.zones, auction.offers, _added(auction, [*others, withheld]))
    return {name: before[name].price - after[name].price for name in before}


def _added(auction: Auction, withheld: Sequence[Withheld], sign: int = 1) -> list[tuple[str, int]]:
    return [(each.zone, sign * each.kw) for each in withheld if auction.zones]


def _explain_effect(effect: Effect) -> TraceStep:
    source = "In the ISO's own re-run, which prevails, the" if effect.is_rerun else "The"
    return explain_rise(effect.prices, f"{source} price in {effect.zone}")


def _explain_method(auction: Auction, withheld: Withheld, was_in_auction: bool) -> TraceStep:
    moved = "was still in this auction, and is taken out of" if was_in_auction else "is added to"
    offers = (
        f"{wording.count(len(auction.offers), 'known spot offer')} cleared again; other supply takes any price."
        if auction.offers
        else "No spot offers are known, so all supply takes any price."
    )
    return TraceStep(
        SECTION,
        f"The withheld {wording.megawatts(withheld.kw)} MW of UCAP {moved} the supply of {withheld.zone} and "
        f"of every zone around it. {offers}",
    )
