"""Reference levels for energy and minimum generation (23.3.1.4.1)."""

import polars as pl

from mitigation.rules.bid_curves import LEVEL_KEY, block_kw
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market, Method
from mitigation.rules.units import divide_rounded, whole

ADJUSTED = pl.col("adjusted")
HOURS = pl.len().cast(pl.Int64)


def bid_based(observations: pl.LazyFrame) -> pl.LazyFrame:
    """23.3.1.4.1.1: the mean and median of each block's fuel-adjusted accepted bids."""
    return (
        observations.drop_nulls("adjusted")
        .group_by(LEVEL_KEY)
        # A median of whole cents ends in .0 or .5, which a float holds exactly.
        .agg(bid_hours=HOURS, total=ADJUSTED.sum(), twice_median=(ADJUSTED.median() * 2).cast(pl.Int64))
        .select(
            *LEVEL_KEY,
            "bid_hours",
            bid_mean=divide_rounded(pl.col("total"), pl.col("bid_hours")),
            bid_median=divide_rounded(pl.col("twice_median"), 2),
        )
    )


def lbmp_based(observations: pl.LazyFrame, parameters: Parameters) -> pl.LazyFrame:
    """23.3.1.4.1.2: the mean of the lowest-priced share of hours, its count rounded up."""
    numerator, denominator = parameters.reference_lbmp_share.as_integer_ratio()
    lowest_hours = -(-pl.col("lbmp_hours") * numerator // (denominator * 100))
    return (
        observations.drop_nulls("adjusted")
        .group_by("resource_id", "market")
        .agg(ADJUSTED.sort(), lbmp_hours=HOURS)
        .select(
            "resource_id",
            "market",
            "lbmp_hours",
            lbmp_mean=divide_rounded(ADJUSTED.list.head(lowest_hours).list.sum(), lowest_hours),
        )
    )


def reference_levels(
    resources: pl.DataFrame, from_bids: pl.LazyFrame, from_lbmps: pl.LazyFrame, parameters: Parameters
) -> pl.DataFrame:
    """A row for every block up to the capability. `reference` is null where no method had sufficient data."""
    bids_suffice = pl.col("bid_hours") >= parameters.sufficient_hours
    lbmps_suffice = pl.col("lbmp_hours") >= parameters.sufficient_hours
    levels = (
        _levels_needed(resources, parameters)
        .join(from_bids, on=LEVEL_KEY, how="left", nulls_equal=True)
        .join(from_lbmps, on=["resource_id", "market"], how="left")
        .with_columns(pl.col("bid_hours", "lbmp_hours").fill_null(0))
        .with_columns(
            method=pl.when(bids_suffice)
            .then(pl.lit(Method.BID.value))
            .when(lbmps_suffice)
            .then(pl.lit(Method.LBMP.value)),
            own_level=pl.when(bids_suffice)
            .then(pl.min_horizontal("bid_mean", "bid_median"))
            .when(lbmps_suffice)
            .then("lbmp_mean"),
        )
    )
    return _never_falling(levels.collect())


def revised(levels: pl.DataFrame, revisions: pl.DataFrame) -> pl.DataFrame:
    """Put levels revised in consultation (23.3.3.3.1.6.1) in place of the computed ones."""
    is_revised = pl.col("revised").is_not_null()
    return _never_falling(
        levels.join(revisions, on=LEVEL_KEY, how="left", nulls_equal=True)
        .with_columns(
            own_level=pl.coalesce("revised", "reference"),
            method=pl.when(is_revised).then(pl.lit(Method.CONSULTATION.value)).otherwise("method"),
        )
        .drop("revised")
    )


def _levels_needed(resources: pl.DataFrame, parameters: Parameters) -> pl.LazyFrame:
    markets = pl.LazyFrame({"market": [market.value for market in Market]})
    fleet = resources.lazy().join(markets, how="cross")
    blocks = (
        fleet.filter(pl.col("capability_kw") > 0)
        .with_columns(
            component=pl.lit(Component.ENERGY.value),
            from_kw=pl.int_ranges(0, "capability_kw", block_kw(parameters)),
        )
        .explode("from_kw")
    )
    min_gen = fleet.with_columns(component=pl.lit(Component.MIN_GEN.value), from_kw=whole(None))
    return pl.concat([min_gen.select(LEVEL_KEY), blocks.select(LEVEL_KEY)])


def _never_falling(levels: pl.DataFrame) -> pl.DataFrame:
    """Raise each block to the highest level below it. A block with no level stays without one."""
    return levels.sort(LEVEL_KEY).with_columns(
        reference=pl.col("own_level").cum_max().over("resource_id", "market", "component")
    )
