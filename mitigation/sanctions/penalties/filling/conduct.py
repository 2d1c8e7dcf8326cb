"""Rows from the conduct and impact that the day's screen found."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from mitigation.accounts.models import MarketParty
from mitigation.rules import components, wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Conduct, Product, Source
from mitigation.rules.penalty_grounds import Ground
from mitigation.rules.terms import Component
from mitigation.sanctions.penalties.filling.day import MarketDay, keyed
from mitigation.sanctions.penalties.worksheet import Row
from mitigation.screens.engine.fleets import conduct_hours
from mitigation.screens.engine.impact import IS_ESTIMATE, RISE

DEVIATIONS = [Conduct.UNDER_GENERATION.value, Conduct.OVER_GENERATION.value]
# An impact that an imported result or a guarantee shows does not rest on the price estimate.
ONLY_ESTIMATED = pl.col("impact") & IS_ESTIMATE & ~pl.col("guarantee_impact").fill_null(False)


def _hours(day: MarketDay, conduct: str) -> pl.DataFrame:
    """The party's hours of the conduct, with their `kw` and impact."""
    impact = day.table("impact").filter(conduct=conduct).with_columns(only_estimated=ONLY_ESTIMATED)
    return day.table(conduct_hours(conduct)).join(impact, on=RESOURCE_HOUR)


def _note_affiliates(day: MarketDay, conduct: str) -> None:
    """A fleet's finding is filed under one party, so the others' part would be easy to miss."""
    theirs = day.fleet.filter(pl.col("party_id") != day.case.party_id)
    found = day.table(conduct_hours(conduct), theirs["resource_id"].to_list()).join(theirs, on="resource_id")
    if parties := MarketParty.objects.filter(pk__in=found["party_id"].to_list()).order_by("name"):
        names = wording.series([party.name for party in parties])
        day.notes.append(
            f"The same conduct was found at Affiliates, each of which takes its own case: {names}."
        )


def _with_impact(day: MarketDay, hour: dict[str, Any], **figures: int | None) -> Row:
    row = day.row(hour["resource_id"], hour["hour"], impact=hour["impact"], **figures)
    row.estimated = ["impact"] if hour["only_estimated"] else []
    return row


def physical_withholding(day: MarketDay) -> Iterator[Row]:
    """Less the MW that were bid too high: those are economic withholding, which has its own remedy."""
    parts = day.table(Conduct.PHYSICAL_WITHHOLDING).select(*RESOURCE_HOUR, "economic_kw")
    hours = _hours(day, Conduct.PHYSICAL_WITHHOLDING.value).join(parts, on=RESOURCE_HOUR)
    if economic := int(hours["economic_kw"].sum()):
        day.notes.append(
            f"{wording.megawatts(economic)} MWh were found as economic withholding, and are left out."
        )
    _note_affiliates(day, Conduct.PHYSICAL_WITHHOLDING.value)
    physical = hours.with_columns(pl.col("kw") - pl.col("economic_kw")).filter(pl.col("kw") > 0)
    facilities = _hours(day, Conduct.TRANSMISSION_WITHHOLDING.value)
    if facilities.height:
        day.notes.append("A transmission facility has no bus or zone on record, so enter its penalty price.")
    for found in (physical, facilities):
        yield from (_with_impact(day, hour, mw=hour["kw"]) for hour in found.iter_rows(named=True))


def _failing_bids(day: MarketDay, *wanted: Component) -> pl.DataFrame:
    """Justified bids are never mitigated."""
    bids = day.table("impact").filter(
        components.is_one_of(*wanted), conduct=Conduct.ECONOMIC_WITHHOLDING.value
    )
    if bids["justified"].any():
        day.notes.append("Bids that the ISO has accepted as justified are left out.")
    return bids.filter(~pl.col("justified")).with_columns(only_estimated=ONLY_ESTIMATED)


def operating_parameters(day: MarketDay) -> Iterator[Row]:
    day.notes.append(
        "The MW are the resource’s capability less its schedule, in each hour with a failing parameter."
    )
    capability = dict(day.fleet.select("resource_id", "capability_kw").rows())
    failing = _failing_bids(day, *components.NOT_IN_DOLLARS).sort("impact")
    for (resource_id, at), hour in keyed(failing, "resource_id", "hour").items():
        scheduled = day.scheduled(resource_id, day.case.market, at)
        idle = None if scheduled is None else max(capability[resource_id] - max(scheduled, 0), 0)
        yield _with_impact(day, hour, mw=idle)


def _price_effects(day: MarketDay, conducts: list[str], subjects: list[str]) -> pl.DataFrame:
    """LBMP effects, with the one to be preferred last: imported, then with an impact, then the largest."""
    effects = day.table("price_effects", subjects).filter(
        pl.col("conduct").is_in(conducts), product=Product.ENERGY.value
    )
    return effects.with_columns(rise=RISE, is_estimate=IS_ESTIMATE).sort(~IS_ESTIMATE, "price_impact", "rise")


def price_spread(day: MarketDay) -> Iterator[Row]:
    """23.4.3.3.1.1.1: every hour of the day with an LBMP impact, not only those whose bid failed."""
    is_daily = day.case.ground == Ground.DAILY_SPREAD
    failing = _failing_bids(day, Component.DAILY_SPREAD if is_daily else Component.HOURLY_SPREAD)
    if not is_daily:
        day.notes.append("This ground covers only resources outside a Constrained Area.")
        failing = failing.join(day.fleet.filter(pl.col("area").is_null()), on="resource_id", how="semi")
    effects = _price_effects(day, [Conduct.ECONOMIC_WITHHOLDING.value], failing["resource_id"].to_list())
    by_hour = keyed(effects, "resource_id", "hour")
    for resource_id, hour in {*by_hour, *failing.select("resource_id", "hour").rows()}:
        scheduled = day.scheduled(resource_id, day.case.market, hour)
        row = day.row(resource_id, hour, mw=None if scheduled is None else abs(scheduled))
        if effect := by_hour.get((resource_id, hour)):
            _put_effect(row, effect)
            row.figures["impact"] = None if effect["price_impact"] is None else int(effect["price_impact"])
        yield row


def _put_effect(row: Row, effect: dict[str, Any]) -> None:
    """The effect may have been measured elsewhere, so its rise is taken off the row's own price."""
    if (lbmp := row.get("lbmp")) is not None:
        row.figures["lbmp_at_reference"] = lbmp - effect["rise"]
    if effect["is_estimate"]:
        row.estimated.append("lbmp_at_reference")


def uneconomic(day: MarketDay) -> Iterator[Row]:
    hours = _hours(day, day.case.ground)
    _note_affiliates(day, day.case.ground)
    for hour in hours.iter_rows(named=True):
        row = day.row(hour["resource_id"], hour["hour"], mw=abs(hour["kw"]), impact=hour["price_impact"])
        row.estimated = ["impact"] if hour["source"] == Source.ESTIMATE else []
        yield row
    for (resource_id,), hour in keyed(hours, "resource_id").items():
        figures = {"payment_increase": hour["guarantee_increase"], "payment_impact": hour["guarantee_impact"]}
        yield day.row(resource_id, None, **figures)


def dispatch(day: MarketDay) -> Iterator[Row]:
    """The party's Generators that were off dispatch, and the fleet's others that sold at the price they moved."""
    fleet = day.fleet["resource_id"].to_list()
    of_fleet = day.table("impact", fleet).filter(pl.col("conduct").is_in(DEVIATIONS))
    own_hours = of_fleet.filter(pl.col("resource_id").is_in(day.own))["hour"].implode()
    deviating = of_fleet.filter(pl.col("hour").is_in(own_hours)).with_columns(only_estimated=ONLY_ESTIMATED)
    off_dispatch = keyed(deviating, "resource_id", "hour")
    effects = _price_effects(day, DEVIATIONS, fleet).join(day.fleet, on="resource_id")
    by_resource, by_zone = keyed(effects, "resource_id", "hour"), keyed(effects, "zone_ptid", "hour")
    zones = dict(day.fleet.select("resource_id", "zone_ptid").rows())
    day.notes.append(
        "A price effect is taken to hold for the party’s and its Affiliates’ Generators in the same zone."
    )

    for (resource_id, at), hour in off_dispatch.items():
        row = _with_impact(day, hour)
        if effect := by_resource.get((resource_id, at)) or by_zone.get((zones[resource_id], at)):
            _put_effect(row, effect)
        yield row
    for (zone, at), effect in by_zone.items():
        if not effect["price_impact"] or (effect["resource_id"], at) not in off_dispatch:
            continue
        for resource_id in (each for each in fleet if zones[each] == zone and (each, at) not in off_dispatch):
            row = day.row(resource_id, at, impact=1)
            if row.get("actual_mw") != row.get("da_mw"):
                # It followed its dispatch within the tolerance, so only the price differs.
                row.figures["rt_mw"] = row.get("actual_mw")
                _put_effect(row, effect)
                yield row
