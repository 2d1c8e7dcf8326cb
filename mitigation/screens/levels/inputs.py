"""The entries toward reference levels that are in force on a market day, as the rules take them."""

from datetime import date, timedelta
from decimal import Decimal
from functools import cache

import polars as pl
from dateutil.relativedelta import relativedelta

from mitigation.market import store
from mitigation.market.layouts.bid_components import START_UP_BIDS
from mitigation.market.ownership import owners_on
from mitigation.rules import components, entered_levels, fuel, observations, start_ups
from mitigation.rules.market_time import days_from
from mitigation.rules.terms import Component, Market
from mitigation.screens.models import Run
from mitigation.screens.models.levels import (
    AgreedLevel,
    CostLevel,
    EstimatedLevel,
    FuelSubmission,
    LevelExclusion,
    NewCapacity,
    SimilarFacilities,
)
from mitigation.tariff.services import parameters_on

_PAST_LEVELS = pl.Schema({"resource_id": pl.String(), "day": pl.Date(), "level": pl.Int64()})


def _first_history_day(day: date) -> date:
    return day - timedelta(days=parameters_on(day).reference_window_days)


def _scaled(amount: Decimal | None, places: int) -> int:
    return int((amount or Decimal(0)).scaleb(places))


def cost_levels(day: date) -> pl.DataFrame:
    # The consultation must have come before the conduct (23.3.1.4.1.3).
    agreed = AgreedLevel.objects.in_force(day, day).filter(agreed_on__lt=day)
    entries: list[CostLevel] = [*agreed, *EstimatedLevel.objects.in_force(day, day)]
    # A seller's costs are not the buyer's, and the buyer must not read them from its levels.
    owners = owners_on(day) if entries else {}
    entries = [entry for entry in entries if entry.party_id == owners[entry.resource_id]]
    edges = {warmth.value: span.start for warmth, span in start_ups.bands(parameters_on(day)).items()}
    rows = [
        {
            "entry_id": entry.pk,
            "method": entry.method.value,
            "resource_id": entry.resource_id,
            "component": entry.component,
            "only_market": entry.market or None,
            "only_from_kw": entry.from_kw,
            "only_to_kw": entry.to_kw,
            "only_down_hours": edges.get(entry.warmth),
            "heat_rate": _scaled(entry.heat_rate, 3),
            "emissions_rate": _scaled(entry.emissions_rate, 6),
            "fuel_price": _scaled(entry.fuel_price, 6) or None,
            "allowance_price": entry.allowance_price or 0,
            "variable_om": entry.variable_om or 0,
            "opportunity_cost": entry.opportunity_cost or 0,
            "amount": entry.amount or 0,
        }
        for entry in entries
        if not entry.warmth or entry.warmth in edges
    ]
    return pl.DataFrame(rows, entered_levels.COSTS)


def similar_facilities(day: date) -> pl.DataFrame:
    chosen = SimilarFacilities.objects.in_force(day, day).select_related("resource")
    latest = {
        (entry.resource, str(component)): entry
        for entry in chosen.prefetch_related("facilities")
        for component in ([entry.component] if entry.component else components.WITH_LEVELS)
    }
    owners = owners_on(day) if latest else {}
    rows = [
        (resource.pk, component, peer.pk, owners[peer.pk] == owners[resource.pk])
        for (resource, component), entry in latest.items()
        for peer in entry.facilities.all()
    ]
    return pl.DataFrame(sorted(rows), entered_levels.SIMILAR, orient="row")


def new_capacity(day: date) -> pl.DataFrame:
    period = relativedelta(years=parameters_on(day).new_capacity_years)
    rows = [
        (entry.resource_id, entry.net_kw, entry.peak_lbmp)
        for entry in NewCapacity.objects.in_force(day, day)
        if day < entry.first_day + period
    ]
    return pl.DataFrame(rows, entered_levels.NEW_CAPACITY, orient="row")


def level_exclusions(day: date) -> pl.DataFrame:
    entries = LevelExclusion.objects.in_force(_first_history_day(day), day - timedelta(days=1))
    rows = pl.DataFrame(list(entries.values(*observations.EXCLUSIONS)), observations.EXCLUSIONS)
    return rows.with_columns(pl.col("market").replace("", None), pl.col("last_day").fill_null(day))


def fuel_submissions(day: date) -> pl.DataFrame:
    first, owners = _first_history_day(day), cache(owners_on)
    latest = {
        (entry.resource_id, market.value, covered): _scaled(entry.price, 6)
        for entry in FuelSubmission.objects.in_force(first, day)
        for covered in days_from(max(first, entry.first_day), min(day, entry.last_day or day))
        for market in Market
        if entry.is_in_time(market, covered) and entry.party_id == owners(covered)[entry.resource_id]
    }
    return pl.DataFrame([(*key, price) for key, price in latest.items()], fuel.SUBMISSIONS, orient="row")


def past_min_gen_levels(day: date) -> pl.DataFrame:
    """For the late-day start-up level: the day-ahead levels of the screened days before."""
    starting = store.read(store.current_files(day, day), START_UP_BIDS.kind)["resource_id"]
    if starting.is_empty():
        return _PAST_LEVELS.to_frame()
    first = day - timedelta(days=parameters_on(day).late_day_days)
    past = [
        run.table("levels")
        .filter(market=Market.DA.value, component=Component.MIN_GEN.value)
        .filter(pl.col("resource_id").is_in(starting.implode()))
        .select("resource_id", day=pl.lit(run.market_day), level="reference")
        for run in Run.objects.latest_of_each_day().filter(market_day__gte=first, market_day__lt=day)
    ]
    return pl.concat([_PAST_LEVELS.to_frame(), *past])
