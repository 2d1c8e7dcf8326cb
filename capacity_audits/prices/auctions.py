"""From the rows held for a month to what the rules take, or to a plain list of what is missing."""

from datetime import date
from decimal import Decimal

from capacity_audits.models import prices as models
from capacity_audits.prices.held import Held
from mitigation.accounts.models import MarketParty
from mitigation.market.models import Resource
from mitigation.rules import capacity_effect, wording
from mitigation.rules.capacity_auction import SECTION, DemandCurve, SpotOffer, Zone
from mitigation.rules.capacity_effect import Auction, Withheld, month_name
from mitigation.rules.capacity_penalty import Prices, meets_test
from mitigation.rules.capacity_zones import (
    PARENT,
    CapacityZone,
    mitigated_zones_holding,
    outward_from,
    zones_holding,
)
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep

# Shares that were each rounded need not add up exactly.
SHARE_TOLERANCE = Decimal("0.05")


class Missing(Refusal):
    def __init__(self, needs: list[str]) -> None:
        super().__init__(" ".join(needs))
        self.needs = needs


def price_effect(
    held: Held, resource: Resource, kw: int, month: date, *, was_in_auction: bool = False
) -> models.PriceEffect:
    parameters = held.parameters[month]
    if not (mitigated := mitigated_zones_holding(resource.zone, parameters)):
        raise Missing([f"{month_name(month)}: {resource} lies in no Mitigated Capacity Zone."])
    rows = [row for row in held.rows(models.RerunPrice, month) if row.resource_id == resource.pk]
    reruns = {row.zone: Prices(row.without, row.included) for row in rows if row.withheld_kw == kw}
    try:
        auction = Auction(*_zones_and_offers(held, month, resource.zone), reruns)
    except Missing:
        if any(zone not in reruns for zone in mitigated):
            raise
        auction = Auction([], [], reruns)
    withheld = Withheld(resource.zone, kw)
    effects, trace = capacity_effect.effects(auction, withheld, parameters, was_in_auction=was_in_auction)
    if rows and not reruns:
        trace.insert(0, TraceStep(SECTION, "The ISO's re-run is for other MW than these, and is not used."))
    return models.PriceEffect(
        month=month,
        withheld=withheld,
        was_in_auction=was_in_auction,
        auction=auction,
        effects=effects,
        met_in=[effect.zone for effect in effects if meets_test(effect.prices, parameters)],
        trace=trace,
    )


def _zones_and_offers(held: Held, month: date, load_zone: str) -> tuple[list[Zone], list[SpotOffer]]:
    curves = {row.zone: row for row in held.rows(models.DemandCurve, month)}
    supply = {row.zone: row.kw for row in held.rows(models.ClearedSupply, month)}
    offers = [
        SpotOffer(row.zone, row.price, row.offered_kw, row.cleared_kw)
        for row in held.rows(models.SpotOffer, month)
    ]
    # An offer elsewhere clears in its own zone first, which changes what is left for the control area.
    wanted = {
        *zones_holding(load_zone),
        *(z for offer in offers for z in outward_from(CapacityZone(offer.zone))),
    }
    names = [zone for zone in CapacityZone if zone in wanted]
    needs = [
        f"No {what} is held for {wording.series(lacking)}."
        for what, given in (("demand curve", curves), ("cleared supply", supply))
        if (lacking := [zone.value for zone in names if zone not in given])
    ] or _contradictions(names, supply, offers)
    if needs:
        raise Missing([f"{month_name(month)}: {need}" for need in needs])
    zones = []
    for name in names:
        row, parent = curves[name], PARENT.get(name)
        curve = DemandCurve(row.requirement_kw, row.zero_crossing_kw, row.reference, row.maximum)
        zones.append(Zone(name.value, parent.value if parent else None, curve, supply[name]))
    return zones, offers


def _contradictions(zones: list[CapacityZone], supply: dict[str, int], offers: list[SpotOffer]) -> list[str]:
    found = []
    for zone in zones:
        inner = [each for each in zones if PARENT.get(each) == zone]
        awarded = sum(offer.cleared_kw for offer in offers if offer.zone == zone)
        if (least := awarded + sum(supply[each] for each in inner)) > supply[zone]:
            found.append(
                f"The cleared supply of {zone} must take in the zones inside it and its awarded offers, "
                f"which come to {wording.megawatts(least)} MW."
            )
    return found


def load_shares(zone: str, month: date, held: Held | None = None) -> dict[MarketParty, Decimal]:
    rows = (held or Held([month])).rows(models.LoadShare, month)
    shares = {row.party: row.percent for row in rows if row.zone == zone and row.percent > 0}
    if not shares:
        raise Missing([f"{month_name(month)}: No load shares are held for {zone}."])
    if abs((total := sum(shares.values(), Decimal(0))) - 100) > SHARE_TOLERANCE:
        raise Missing(
            [f"{month_name(month)}: The load shares of {zone} add up to {wording.number(total)}%, not 100%."]
        )
    return shares
