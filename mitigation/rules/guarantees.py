"""Guarantee payments in either market, as bid and at default bids (23.4.2.2.1).

Hourly amounts are in thousandths of a cent (kW times cents per MWh), so that only the day is rounded.
"""

import polars as pl

from mitigation.rules.bid_curves import curve_top
from mitigation.rules.default_bids import HIGH, LOW, energy_segments, with_min_gen_level
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.parameters import Parameters
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Component, Market, Term
from mitigation.rules.units import KW_PER_MW, divide_rounded

COMPONENTS = (Component.ENERGY, Component.MIN_GEN, Component.START_UP)
EXTRA_KW = (pl.col("scheduled_kw") - pl.col("base_kw")).clip(lower_bound=0)


class Gap(Term):
    """Why an hour's guarantee cannot be worked out."""

    NO_BID = "no_bid", "Scheduled with no bid"
    BEYOND_BID = "beyond_bid", "Scheduled beyond its bid"
    NO_PRICE = "no_price", "No price for a scheduled hour"


def guaranteed_hours(
    market: Market, bids: pl.DataFrame, schedules: pl.DataFrame, resources: pl.DataFrame, prices: pl.DataFrame
) -> pl.DataFrame:
    """The hours that a guarantee covers, each with its bid and price.

    Day-ahead that is the whole schedule. In real time it is what goes beyond the day-ahead schedule.
    """
    earlier = schedules.filter(market=Market.DA.value) if market is Market.RT else schedules.clear()
    base = earlier.select("resource_id", "hour", base_kw="scheduled_kw", base_starts="starts")
    # A real-time hour with no row is 0 MW, which is above a day-ahead schedule to withdraw.
    hours = (
        schedules.filter(market=market.value)
        .select("resource_id", "hour", "scheduled_kw", "commitment", "starts")
        .join(base, on=["resource_id", "hour"], how="full", coalesce=True)
        .with_columns(
            pl.col("scheduled_kw", "base_kw", "starts", "base_starts").fill_null(0),
            market=pl.lit(market.value),
        )
        .sort("resource_id", "hour")
        .with_columns(starts=_extra_starts().over("resource_id"))
        .filter((EXTRA_KW > 0) | (pl.col("starts") > 0))
    )
    bid = bids.select(*RESOURCE_HOUR, "min_gen_kw", "min_gen_cost", "curve_kw", "curve_price", has_bid=True)
    offered_kw = pl.max_horizontal(curve_top(), "min_gen_kw")
    return (
        with_lbmp(hours.lazy(), resources, prices)
        .join(bid.lazy(), on=RESOURCE_HOUR, how="left")
        .with_columns(
            gap=pl.when(EXTRA_KW == 0)
            .then(None)
            .when(pl.col("has_bid").is_null())
            .then(pl.lit(Gap.NO_BID.value))
            .when(offered_kw.is_null() | (pl.col("scheduled_kw") > offered_kw))
            .then(pl.lit(Gap.BEYOND_BID.value))
            .when(pl.col("lbmp").is_null())
            .then(pl.lit(Gap.NO_PRICE.value))
        )
        .drop("has_bid", "congestion")
        .collect()
    )


@once_when_empty
def hourly_costs(
    hours: pl.DataFrame,
    replaced: pl.DataFrame,
    levels: pl.DataFrame,
    start_ups: pl.DataFrame,
    resources: pl.DataFrame,
    parameters: Parameters,
) -> pl.DataFrame:
    """Each hour's bid cost and revenue. Only a component that is `replaced` in the hour takes its default bid."""
    scheduled = hours.with_columns(floor_kw="base_kw", ceiling_kw="scheduled_kw")
    energy = (
        energy_segments(scheduled, replaced, levels, resources, parameters)
        .group_by(RESOURCE_HOUR)
        .agg(
            energy_as_bid=((HIGH - LOW) * pl.col("price")).sum(),
            energy_at_default=((HIGH - LOW) * pl.col("default")).sum(),
        )
    )
    pays_min_gen = (pl.col("base_kw") <= 0) & (pl.col("scheduled_kw") > 0)
    as_bid = pl.col("min_gen_cost").fill_null(0) * KW_PER_MW
    at_default = pl.min_horizontal(as_bid, pl.col("min_gen_level") * pl.col("min_gen_kw"))
    return (
        with_min_gen_level(hours, replaced, levels)
        .join(energy, on=RESOURCE_HOUR, how="left")
        .join(_start_up_prices(start_ups, replaced), on=RESOURCE_HOUR, how="left")
        .select(
            *RESOURCE_HOUR,
            "commitment",
            "base_kw",
            "scheduled_kw",
            "lbmp",
            "gap",
            "starts",
            pl.col("energy_as_bid", "energy_at_default").fill_null(0),
            (pl.col("start_up_as_bid", "start_up_at_default") * pl.col("starts") * KW_PER_MW).fill_null(0),
            starts_without_bid=pl.when(pl.col("start_up_as_bid").is_null()).then("starts").otherwise(0),
            min_gen_as_bid=pl.when(pays_min_gen).then(as_bid).otherwise(0),
            min_gen_at_default=pl.when(pays_min_gen).then(at_default).otherwise(0),
            revenue=EXTRA_KW * pl.col("lbmp"),
        )
        .sort(RESOURCE_HOUR)
    )


@once_when_empty
def daily_guarantees(costs: pl.DataFrame, ancillary: pl.DataFrame) -> pl.DataFrame:
    """Each resource's guarantee in cents. One with a gap in any hour has none: it is not guessed at.

    `ancillary` in the result is null where no such revenue was imported.
    """

    def guarantee(basis: str) -> pl.Expr:
        cost = pl.sum_horizontal(f"{component}_{basis}" for component in COMPONENTS)
        revenue = pl.col("revenue") + pl.col("ancillary").fill_null(0) * KW_PER_MW
        return divide_rounded((cost - revenue).clip(lower_bound=0), KW_PER_MW)

    earned = ancillary.group_by("resource_id", "market").agg(ancillary=pl.col("net_revenue").sum())
    return (
        costs.filter(pl.col("gap").is_null().all().over("resource_id"))
        .group_by("resource_id", "market")
        .agg(pl.col("^.*_(as_bid|at_default)$").sum(), pl.col("revenue").sum())
        .join(earned, on=["resource_id", "market"], how="left")
        .select("resource_id", "ancillary", as_bid=guarantee("as_bid"), mitigated=guarantee("at_default"))
    )


@once_when_empty
def mitigated_bids(costs: pl.DataFrame) -> pl.DataFrame:
    """The bids whose default lowers the day's cost."""
    return pl.concat(
        costs.filter(pl.col(f"{component}_at_default") < pl.col(f"{component}_as_bid")).select(
            *RESOURCE_HOUR, component=pl.lit(component.value)
        )
        for component in COMPONENTS
    ).sort("resource_id", "hour", "component")


def with_settlements(
    estimated: pl.DataFrame, before_relief: pl.DataFrame, settled: pl.DataFrame, failing: pl.DataFrame
) -> pl.DataFrame:
    """Put the ISO's settlement figures in place of our estimates.

    A settlement replaced every failing bid. Relief granted since gives back what it adds to our own estimate,
    which is `restored`, or everything once none of the resource's bids is still `failing`.
    """
    relief = estimated.join(before_relief, on="resource_id", suffix="_before").select(
        "resource_id", restored=pl.col("mitigated") - pl.col("mitigated_before")
    )
    still_fails = pl.col("resource_id").is_in(failing["resource_id"].implode())
    imported = (
        settled.join(relief, on="resource_id", how="left")
        .with_columns(pl.col("restored").fill_null(0))
        .select(
            "resource_id",
            "as_bid",
            "restored",
            mitigated=pl.when(still_fails)
            .then((pl.col("at_reference") + pl.col("restored")).clip(0, pl.col("as_bid")))
            .otherwise("as_bid"),
            is_estimate=False,
        )
    )
    ours = estimated.join(settled, on="resource_id", how="anti").with_columns(is_estimate=True)
    return pl.concat([ours, imported], how="diagonal")


def _extra_starts() -> pl.Expr:
    """The day's starts beyond those scheduled day-ahead, so that a start that only moved is not paid twice."""
    starts, base = pl.col("starts"), pl.col("base_starts")
    extra_in_day = (starts.sum() - base.sum()).clip(lower_bound=0)
    so_far = pl.min_horizontal((starts - base).clip(lower_bound=0).cum_sum(), extra_in_day)
    return so_far - so_far.shift(1, fill_value=0)


@once_when_empty
def _start_up_prices(start_ups: pl.DataFrame, replaced: pl.DataFrame) -> pl.DataFrame:
    capped = replaced.filter(component=Component.START_UP.value).select(*RESOURCE_HOUR, capped=True)
    return start_ups.join(capped, on=RESOURCE_HOUR, how="left").select(
        *RESOURCE_HOUR,
        start_up_as_bid="price",
        start_up_at_default=pl.when("capped")
        .then(pl.min_horizontal("price", "reference"))
        .otherwise("price"),
    )
