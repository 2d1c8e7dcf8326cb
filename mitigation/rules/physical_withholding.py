"""Physical withholding of generation (23.3.1.1.1.1 and 23.3.1.1.2)."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any

import polars as pl

from mitigation.rules import fleets, wording
from mitigation.rules.bid_curves import curve_top
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.outages import are_held, with_outages
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market
from mitigation.rules.units import percent_of

SECTION = "23.3.1.1.1.1"
CAPABILITY, SCHEDULED, OFFERED = pl.col("capability_kw"), pl.col("scheduled_kw"), pl.col("offered_kw")
# What is left of the capability after every outage and derate.
IN_SERVICE = pl.col("in_service_kw")


def withheld(
    hours: pl.DataFrame,
    bids: pl.DataFrame,
    schedules: pl.DataFrame,
    failing_offers: pl.DataFrame,
    outages: pl.DataFrame,
    intermittent: Collection[str] = (),
) -> pl.DataFrame:
    """Split each hour's capability from the top down, so that no MW is in two parts.

    Excused MW come first, then unjustified derates, then MW not bid. What is left was bid, and is
    economically withheld where its bid failed and it was not scheduled. `hours` is from `fleets.in_fleets`.
    What an `intermittent` resource does not bid is excused: it is taken not to have had those MW.
    """
    priced_to = pl.max_horizontal(curve_top(), "min_gen_kw", "self_committed_kw")
    offers = bids.select(
        *RESOURCE_HOUR, "min_gen_kw", offered_kw=pl.min_horizontal("upper_limit_kw", priced_to)
    )
    available = CAPABILITY - pl.col("excused_kw")
    # The Day-Ahead Market sees only the bid, so a derate takes nothing from it that was bid.
    seen = pl.when(pl.col("market") == Market.DA.value).then(OFFERED).otherwise(SCHEDULED)
    not_bid = (IN_SERVICE - OFFERED).clip(lower_bound=0)
    is_intermittent = pl.col("resource_id").is_in(list(intermittent))
    split = (
        with_outages(hours, outages)
        .join(offers, on=RESOURCE_HOUR, how="left")
        .join(schedules.select(*RESOURCE_HOUR, "scheduled_kw"), on=RESOURCE_HOUR, how="left")
        .with_columns(pl.col("scheduled_kw", "min_gen_kw").fill_null(0).clip(lower_bound=0))
        .with_columns(offered_kw=pl.max_horizontal(OFFERED, SCHEDULED))
        .with_columns(in_service_kw=pl.max_horizontal(CAPABILITY - pl.col("out_kw"), seen).clip(0, available))
        .with_columns(
            derated_kw=available - IN_SERVICE,
            not_bid_kw=not_bid * ~is_intermittent,
            excused_kw=pl.col("excused_kw") + not_bid * is_intermittent,
            is_intermittent=is_intermittent,
        )
    )
    # With no outage records, MW that were not bid may all have been on outage.
    counted = pl.col("derated_kw") + pl.col("economic_kw")
    most = counted + pl.col("not_bid_kw")
    return (
        split.join(_economically_withheld(split, failing_offers), on=RESOURCE_HOUR, how="left")
        .with_columns(pl.col("economic_kw").fill_null(0))
        .with_columns(kw=most if are_held(outages) else counted, most_kw=most)
        .drop("min_gen_kw", "out_kw", "in_service_kw")
    )


def _economically_withheld(split: pl.DataFrame, failing_offers: pl.DataFrame) -> pl.DataFrame:
    is_energy = pl.col("component") == Component.ENERGY.value
    bottom = pl.when(is_energy).then(pl.max_horizontal("from_kw", "min_gen_kw")).otherwise(0)
    size = pl.min_horizontal("test_kw", OFFERED, IN_SERVICE) - pl.max_horizontal(bottom, SCHEDULED)
    return (
        failing_offers.filter(is_energy | (pl.col("component") == Component.MIN_GEN.value))
        .select(*RESOURCE_HOUR, "component", "from_kw", "test_kw")
        .join(split, on=RESOURCE_HOUR)
        .group_by(RESOURCE_HOUR)
        .agg(economic_kw=size.clip(lower_bound=0).sum())
    )


def _figures(parameters: Parameters, *, of_party: bool) -> tuple[Decimal, Decimal, Decimal]:
    """The percentage of capability, the MW, and the MW when constrained."""
    if of_party:
        return (
            parameters.withholding_party_percent,
            parameters.withholding_party_mw,
            parameters.withholding_party_constrained_mw,
        )
    return parameters.withholding_percent, parameters.withholding_mw, parameters.withholding_constrained_mw


def _threshold(parameters: Parameters, per_kw: int, *, of_party: bool) -> pl.Expr:
    percent, general, constrained = _figures(parameters, of_party=of_party)
    return pl.min_horizontal(
        percent_of(CAPABILITY, percent), fleets.by_constraint(general, constrained, per_kw)
    )


def conduct(hours: pl.DataFrame, parameters: Parameters, per_kw: int = 1) -> fleets.FleetTest:
    generators = hours.with_columns(threshold=_threshold(parameters, per_kw, of_party=False))
    return fleets.with_totals(
        generators.with_columns(fails=fleets.verdict()), _threshold(parameters, per_kw, of_party=True)
    )


def describe_threshold(row: Mapping[str, Any], parameters: Parameters, *, of_party: bool) -> str:
    percent, general, constrained = _figures(parameters, of_party=of_party)
    fixed = (
        f"{wording.number(constrained)} MW when constrained"
        if row["constrained"]
        else f"{wording.number(general)} MW"
    )
    return (
        f"the lower of {wording.number(percent)}% of {wording.megawatts(row['capability_kw'])} MW and {fixed}"
    )
