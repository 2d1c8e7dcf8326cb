"""The real-time guarantee payment, as bid and at default bids (23.4.2.2.1).

Hourly amounts are in thousandths of a cent (kW times cents per MWh), so that only the day is rounded.
"""

import polars as pl

from mitigation.rules.bid_curves import block_kw, curve_top, steps
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market, Term
from mitigation.rules.units import KW_PER_MW, divide_rounded

IS_ENERGY = pl.col("component") == Component.ENERGY.value
IS_MIN_GEN = pl.col("component") == Component.MIN_GEN.value


class Gap(Term):
    """Why an hour's guarantee cannot be worked out."""

    NO_BID = "no_bid", "Scheduled with no bid"
    BEYOND_BID = "beyond_bid", "Scheduled beyond its bid"
    NO_PRICE = "no_price", "No price for a scheduled hour"


def real_time_hours(
    bids: pl.DataFrame, schedules: pl.DataFrame, resources: pl.DataFrame, prices: pl.DataFrame
) -> pl.DataFrame:
    """The hours scheduled above the day-ahead schedule, each with its bid and price."""
    day_ahead = schedules.filter(market=Market.DA.value).select("resource_id", "hour", base_kw="scheduled_kw")
    # A real-time hour with no row is 0 MW, which is above a day-ahead schedule to withdraw.
    hours = (
        schedules.filter(market=Market.RT.value)
        .select("resource_id", "hour", "scheduled_kw", "commitment")
        .join(day_ahead, on=["resource_id", "hour"], how="full", coalesce=True)
        .with_columns(pl.col("scheduled_kw", "base_kw").fill_null(0), market=pl.lit(Market.RT.value))
        .filter(pl.col("scheduled_kw") > pl.col("base_kw"))
    )
    bid = bids.select(*RESOURCE_HOUR, "min_gen_kw", "min_gen_cost", "curve_kw", "curve_price", has_bid=True)
    offered_kw = pl.max_horizontal(curve_top(), "min_gen_kw")
    return (
        with_lbmp(hours.lazy(), resources, prices)
        .join(bid.lazy(), on=RESOURCE_HOUR, how="left")
        .with_columns(
            gap=pl.when(pl.col("has_bid").is_null())
            .then(pl.lit(Gap.NO_BID.value))
            .when(offered_kw.is_null() | (pl.col("scheduled_kw") > offered_kw))
            .then(pl.lit(Gap.BEYOND_BID.value))
            .when(pl.col("lbmp").is_null())
            .then(pl.lit(Gap.NO_PRICE.value))
        )
        .drop("has_bid", "congestion")
        .collect()
    )


def hourly_costs(
    hours: pl.DataFrame, failing: pl.DataFrame, levels: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """Each hour's bid cost and revenue. Only a component that failed in the hour takes its default bid."""
    min_gen_levels = (
        failing.filter(IS_MIN_GEN)
        .join(levels.filter(IS_MIN_GEN), on=["resource_id", "market"])
        .select(*RESOURCE_HOUR, min_gen_level="reference")
    )
    pays_min_gen = pl.col("base_kw") <= 0
    as_bid = pl.col("min_gen_cost").fill_null(0) * KW_PER_MW
    at_default = pl.min_horizontal(as_bid, pl.col("min_gen_level") * pl.col("min_gen_kw"))
    return (
        hours.join(_energy_costs(hours, failing, levels, parameters), on=RESOURCE_HOUR, how="left")
        .join(min_gen_levels, on=RESOURCE_HOUR, how="left")
        .select(
            *RESOURCE_HOUR,
            "commitment",
            "base_kw",
            "scheduled_kw",
            "lbmp",
            "gap",
            pl.col("energy_as_bid", "energy_at_default").fill_null(0),
            min_gen_as_bid=pl.when(pays_min_gen).then(as_bid).otherwise(0),
            min_gen_at_default=pl.when(pays_min_gen).then(at_default).otherwise(0),
            revenue=(pl.col("scheduled_kw") - pl.col("base_kw")) * pl.col("lbmp"),
        )
        .sort(RESOURCE_HOUR)
    )


def daily_guarantees(costs: pl.DataFrame) -> pl.DataFrame:
    """Each resource's guarantee in cents. One with a gap in any hour has none: it is not guessed at."""

    def guarantee(energy: str, min_gen: str) -> pl.Expr:
        shortfall = (pl.col(energy) + pl.col(min_gen) - pl.col("revenue")).sum()
        return divide_rounded(shortfall.clip(lower_bound=0), KW_PER_MW)

    return (
        costs.filter(pl.col("gap").is_null().all().over("resource_id"))
        .group_by("resource_id")
        .agg(
            as_bid=guarantee("energy_as_bid", "min_gen_as_bid"),
            mitigated=guarantee("energy_at_default", "min_gen_at_default"),
        )
    )


def mitigated_bids(costs: pl.DataFrame) -> pl.DataFrame:
    """The bids whose default lowers the day's cost."""
    return pl.concat(
        costs.filter(pl.col(f"{component}_at_default") < pl.col(f"{component}_as_bid")).select(
            "resource_id", "hour", component=pl.lit(component.value)
        )
        for component in (Component.ENERGY, Component.MIN_GEN)
    ).sort("resource_id", "hour", "component")


def _energy_costs(
    hours: pl.DataFrame, failing: pl.DataFrame, levels: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """The curve's area from the day-ahead schedule or minimum generation up to the schedule."""
    size = block_kw(parameters)
    low, high = pl.col("low_kw"), pl.col("high_kw")
    caps = levels.lazy().filter(IS_ENERGY).select("resource_id", "market", "from_kw", "reference")
    capped_hours = failing.lazy().filter(IS_ENERGY).select(*RESOURCE_HOUR, capped=True)
    kw_in_block = pl.min_horizontal(high, pl.col("from_kw") + size) - pl.max_horizontal(low, "from_kw")
    default_price = pl.when("capped").then(pl.min_horizontal("price", "reference")).otherwise("price")
    return (
        steps(hours.lazy())
        .with_columns(
            low_kw=pl.max_horizontal("step_from_kw", "base_kw", "min_gen_kw"),
            high_kw=pl.min_horizontal("step_to_kw", "scheduled_kw"),
        )
        .filter(high > low)
        .with_columns(from_kw=pl.int_ranges(low // size * size, high, size))
        .explode("from_kw")
        .join(caps, on=["resource_id", "market", "from_kw"], how="left")
        .join(capped_hours, on=RESOURCE_HOUR, how="left")
        .group_by(RESOURCE_HOUR)
        .agg(
            energy_as_bid=(kw_in_block * pl.col("price")).sum(),
            energy_at_default=(kw_in_block * default_price).sum(),
        )
        .collect()
    )
