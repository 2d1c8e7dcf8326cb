"""Clearing the ICAP Spot Market Auction in nested zones (23.4.5.6.3). Prices are cents per kW-month."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor

from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep

SECTION = "23.4.5.6.3"
# A calculator's figures may be finer than a cent or a kW.
Amount = int | Decimal


@dataclass(frozen=True)
class DemandCurve:
    """In UCAP terms: a line through the reference price at the requirement, capped at the maximum."""

    requirement_kw: Amount
    zero_crossing_kw: Amount
    reference: Amount
    maximum: Amount

    @property
    def slope(self) -> Fraction:
        return Fraction(self.reference) / Fraction(self.zero_crossing_kw - self.requirement_kw)

    def price_at(self, kw: Fraction) -> Fraction:
        on_the_line = (Fraction(self.zero_crossing_kw) - kw) * self.slope
        return max(Fraction(0), min(Fraction(self.maximum), on_the_line))

    def kw_at(self, price: Amount) -> Fraction:
        """The most that is bought at a price no higher than the maximum."""
        return Fraction(self.zero_crossing_kw) - Fraction(price) / self.slope


@dataclass(frozen=True)
class Zone:
    name: str
    parent: str | None
    curve: DemandCurve
    # What cleared, with the zones inside it.
    supply_kw: Amount


@dataclass(frozen=True)
class SpotOffer:
    # The innermost zone that holds it.
    zone: str
    price: int
    offered_kw: int
    cleared_kw: int


@dataclass(frozen=True)
class Cleared:
    supply_kw: int
    price: int
    # Before the rule that a zone never clears below its parent.
    own_price: int


@dataclass
class _Open:
    """What is left of an offer."""

    zone: str
    price: int
    kw: Fraction


def around(zones: Sequence[Zone], name: str) -> list[str]:
    """The zone and every zone around it, innermost first."""
    parents, chain = {zone.name: zone.parent for zone in zones}, [name]
    while parent := parents[chain[-1]]:
        if parent not in parents:
            raise Refusal(f"zones: {chain[-1]} lies in {parent}, which is not among the zones")
        if parent in chain:
            raise Refusal(f"zones: {parent} lies inside itself")
        chain.append(parent)
    return chain


def clear(
    zones: Sequence[Zone], offers: Iterable[SpotOffer] = (), added: Iterable[tuple[str, int]] = ()
) -> dict[str, Cleared]:
    """`added` puts kW into a zone, or takes them out. They, and supply with no known offer, take any price."""
    chains = {zone.name: around(zones, zone.name) for zone in zones}
    supply = {zone.name: Fraction(zone.supply_kw) for zone in zones}

    def add(zone: str, kw: Fraction | int) -> None:
        for name in chains[zone]:
            supply[name] += kw

    for name, kw in added:
        add(name, kw)
    waiting = []
    for offer in sorted(offers, key=lambda offer: offer.price):
        add(offer.zone, -offer.cleared_kw)
        waiting.append(_Open(offer.zone, offer.price, Fraction(offer.offered_kw)))

    # An inner zone buys first. What it leaves is still on offer to the zones around it.
    own: dict[str, Fraction] = {}
    for zone in sorted(zones, key=lambda zone: -len(chains[zone.name])):
        for rest in waiting:
            if zone.name in chains[rest.zone] and rest.price <= zone.curve.maximum:
                wanted = zone.curve.kw_at(rest.price) - supply[zone.name] if rest.price else rest.kw
                bought = max(Fraction(0), min(rest.kw, wanted))
                rest.kw -= bought
                add(rest.zone, bought)
        own[zone.name] = zone.curve.price_at(supply[zone.name])
    return {
        name: Cleared(rounded(supply[name]), rounded(max(own[each] for each in chain)), rounded(own[name]))
        for name, chain in chains.items()
    }


def rounded(amount: Fraction) -> int:
    return (1 if amount >= 0 else -1) * floor(abs(amount) + Fraction(1, 2))


def explain_curve(zone: Zone) -> TraceStep:
    curve = zone.curve
    return TraceStep(
        SECTION,
        f"The demand curve of {zone.name} falls from {wording.money(curve.reference)} at "
        f"{wording.megawatts(curve.requirement_kw)} MW to zero at {wording.megawatts(curve.zero_crossing_kw)} MW, "
        f"and is capped at {wording.money(curve.maximum)} per kW-month.",
    )


def explain_price(zone: Zone, cleared: Mapping[str, Cleared], lead: str = "") -> TraceStep:
    mine = cleared[zone.name]
    text = f"{lead}{zone.name} clears {wording.megawatts(mine.supply_kw)} MW at {wording.money(mine.price)}"
    if mine.price > mine.own_price:
        text += (
            f": its own curve gives {wording.money(mine.own_price)}, but it never clears below {zone.parent}"
        )
    return TraceStep(SECTION, f"{text}.")
