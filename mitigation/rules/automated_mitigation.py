"""The automated procedure for Constrained Areas (23.3.2.2.3, 23.3.2.2.4, 23.4.2.2.5 and 23.4.2.2.6)."""

import polars as pl

from mitigation.rules.default_bids import IS_MIN_GEN
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Product, Source
from mitigation.rules.locations import with_lbmp
from mitigation.rules.market_time import HOUR, INSTANT
from mitigation.rules.parameters import Parameters
from mitigation.rules.prices import SECONDS_PER_HOUR
from mitigation.rules.terms import Component, Market, Term
from mitigation.rules.units import to_cents

COMPONENTS = [Component.ENERGY.value, Component.MIN_GEN.value, Component.START_UP.value]
IS_DAY_AHEAD = pl.col("market") == Market.DA.value


class Outcome(Term):
    MITIGATED = "mitigated", "Mitigated"
    HELD = "held", "Mitigated: within the minimum generation period"
    CARRIED = "carried", "Mitigated: within a minimum run that began on an earlier day"
    JUSTIFIED = "justified", "Skipped: the bid was justified"
    OUTSIDE = "outside", "Skipped: outside the control area"
    LOW_PRICES = "low_prices", "Skipped: prices were low"
    UNBACKED = "unbacked", "Not applied: the MMU has not been consulted on the estimate"
    RAISES_AVERAGE = "raises_average", "Not applied: it would raise the day’s average price"
    NO_IMPACT = "no_impact", "Not applied: no impact was found"
    NOT_TESTED = "not_tested", "Not applied: its impact could not be tested"


IS_APPLIED = pl.col("outcome").is_in([Outcome.MITIGATED.value, Outcome.HELD.value, Outcome.CARRIED.value])
# Minimum generation bids that are held up to `until`, for the party whose conduct it was.
HOLDS = pl.Schema(
    {"resource_id": pl.String(), "market": pl.String(), "party_id": pl.Int64(), "until": INSTANT}
)


def outcomes(
    impact: pl.DataFrame,
    effects: pl.DataFrame,
    resources: pl.DataFrame,
    prices: pl.DataFrame,
    estimate_is_backed: bool,
    parameters: Parameters,
) -> pl.DataFrame:
    """What becomes of each failing bid in a Constrained Area, given its `impact` and all price `effects`.

    A real-time result is for the whole hour. A real-time guarantee has a process of its own (23.4.2.2.4.2).
    """
    in_areas = resources.drop_nulls("area")
    on_guarantee = IS_DAY_AHEAD & pl.col("guarantee_impact")
    has_impact = pl.col("price_impact") | on_guarantee
    is_backed = (
        on_guarantee.fill_null(False) | (pl.col("source") != Source.ESTIMATE.value) | estimate_is_backed
    )
    reasons = {
        Outcome.JUSTIFIED: pl.col("justified"),
        Outcome.OUTSIDE: pl.col("outside_control_area"),
        Outcome.LOW_PRICES: pl.col("highest_lbmp") < to_cents(parameters.automated_lowest_price),
        Outcome.NOT_TESTED: has_impact.is_null(),
        Outcome.NO_IMPACT: ~has_impact,
        Outcome.UNBACKED: ~is_backed,
        Outcome.RAISES_AVERAGE: IS_DAY_AHEAD
        & pl.col("area").is_in(_raised_areas(effects, in_areas).implode()),
        Outcome.MITIGATED: pl.lit(True),
    }
    first_reason = pl.coalesce(pl.when(holds).then(pl.lit(each.value)) for each, holds in reasons.items())
    return (
        impact.filter(pl.col("component").is_in(COMPONENTS))
        .join(in_areas.select("resource_id", "area", "outside_control_area"), on="resource_id")
        .join(_highest_prices(in_areas, prices), on=["area", "market", "hour"], how="left")
        .select(*RESOURCE_HOUR, "component", outcome=first_reason)
    )


def min_gen_periods(decided: pl.DataFrame, min_gen_bids: pl.DataFrame) -> pl.DataFrame:
    """23.4.2.2.5.2: from the first impact `hour` to the last, or for the minimum run time if that is longer.

    `min_run_time` is that of the first hour's bid, in hundredths of an hour, or null.
    """
    hour = pl.col("hour")
    run_ends = hour + pl.duration(seconds=pl.col("min_run_time") * SECONDS_PER_HOUR // 100)
    return (
        decided.filter(IS_MIN_GEN, outcome=Outcome.MITIGATED.value)
        .join(min_gen_bids, on=RESOURCE_HOUR)
        .group_by("resource_id", "market")
        .agg(hour.min(), pl.col("min_run_time").sort_by(hour).first(), until=hour.max() + HOUR)
        .with_columns(until=pl.max_horizontal("until", run_ends))
    )


def with_min_gen_held(
    decided: pl.DataFrame, min_gen_bids: pl.DataFrame, periods: pl.DataFrame, carried: pl.DataFrame
) -> pl.DataFrame:
    """Hold each bid that is not `justified`, in the day's own `periods` and in those `carried` into it."""
    hour, key = pl.col("hour"), [*RESOURCE_HOUR, "component"]
    bids = min_gen_bids.filter(~pl.col("justified"))
    in_periods = {
        Outcome.CARRIED: bids.join(carried, on=["resource_id", "market"]),
        Outcome.HELD: bids.join(periods, on=["resource_id", "market"]).filter(hour >= pl.col("hour_right")),
    }
    held = (
        pl.concat(
            rows.filter(hour < pl.col("until")).select(
                *RESOURCE_HOUR, component=pl.lit(Component.MIN_GEN.value), outcome=pl.lit(outcome.value)
            )
            for outcome, rows in in_periods.items()
        )
        .unique(key, keep="first")
        .join(decided.filter(outcome=Outcome.MITIGATED.value), on=key, how="anti")
    )
    return pl.concat([decided.join(held, on=key, how="anti"), held]).sort(key)


def _highest_prices(in_areas: pl.DataFrame, prices: pl.DataFrame) -> pl.DataFrame:
    """23.3.2.2.4: the Day-Ahead Market is one run for the day, and real time is one for each hour."""
    hours = in_areas.select("resource_id", "area").join(prices.select("market", "hour").unique(), how="cross")
    highest = pl.col("highest_lbmp")
    return (
        with_lbmp(hours.lazy(), in_areas, prices)
        .group_by("area", "market", "hour")
        .agg(highest_lbmp=pl.col("lbmp").max())
        .with_columns(
            highest_lbmp=pl.when(IS_DAY_AHEAD).then(highest.max().over("area", "market")).otherwise(highest)
        )
        .collect()
    )


def _raised_areas(effects: pl.DataFrame, in_areas: pl.DataFrame) -> pl.Series:
    """23.4.2.2.5.1: where mitigation would raise day-ahead energy prices, summed over the day's hours."""
    return (
        effects.filter(IS_DAY_AHEAD, product=Product.ENERGY.value)
        .join(in_areas.select("resource_id", "area"), on="resource_id")
        .group_by("area", "location", "hour")
        .agg(rise=(pl.col("at_reference") - pl.col("as_bid")).min())
        .group_by("area")
        .agg(pl.col("rise").sum())
        .filter(pl.col("rise") > 0)["area"]
    )
