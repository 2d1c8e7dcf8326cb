"""The reference level of every bid component, by the tariff's order of methods (23.3.1.4)."""

import polars as pl

from mitigation.rules import components, start_ups
from mitigation.rules.bid_curves import ANY_LEVEL_KEY, LEVEL_KEY, block_kw
from mitigation.rules.components import is_one_of
from mitigation.rules.entered_levels import Entered, costs_for, similar_averages
from mitigation.rules.parameters import Parameters
from mitigation.rules.shortcuts import with_columns_of
from mitigation.rules.terms import Component, Market, Method
from mitigation.rules.units import divide_rounded, to_cents

ADJUSTED = pl.col("adjusted")
HOURS = pl.len().cast(pl.Int64)
# Each has a column `<method>_level`, which is null where the method gives none.
ORDER_OF_METHODS = [Method.OVERRIDING, Method.BID, Method.LBMP, Method.COST, Method.ESTIMATE, Method.SIMILAR]
# 23.3.1.4.5 sets these aside for 10-minute non-synchronized reserve.
FALLBACKS = [Method.COST, Method.ESTIMATE, Method.SIMILAR]
FROM_LBMPS = [Component.ENERGY, Component.MIN_GEN]


def bid_based(observations: pl.LazyFrame) -> pl.LazyFrame:
    """23.3.1.4.1.1: the mean and median of each block's fuel-adjusted accepted bids, each made in some `hours`."""
    hours = pl.col("bid_hours")
    levels = (
        observations.drop_nulls("adjusted")
        .group_by(ANY_LEVEL_KEY)
        .agg("adjusted", "hours")
        .with_columns(bid_hours=pl.col("hours").list.sum())
        .collect()
    )
    # Every level's hours in one row, each level's from its cheapest to its dearest.
    ranked = (
        levels.select("adjusted", "hours")
        .with_row_index()
        .explode("adjusted", "hours")
        .sort("index", "adjusted")
    )
    reached, totals = ranked["hours"].cum_sum(), (ranked["adjusted"] * ranked["hours"]).cum_sum()

    def at(place: pl.Expr, values: pl.Series) -> pl.Expr:
        return pl.lit(values).gather(pl.lit(reached).search_sorted(hours.cum_sum() - hours + place))

    total = at(hours, totals)
    middles = at((hours + 1) // 2, ranked["adjusted"]) + at(hours // 2 + 1, ranked["adjusted"])
    return levels.select(
        *ANY_LEVEL_KEY,
        hours,
        bid_mean=divide_rounded(total - total.shift(fill_value=0), hours),
        bid_median=divide_rounded(middles, 2),
    ).lazy()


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
    resources: pl.DataFrame,
    from_bids: pl.LazyFrame,
    from_lbmps: pl.LazyFrame,
    parameters: Parameters,
    entered: Entered,
) -> pl.DataFrame:
    """A row for every component, block and down time. `reference` is null where no method gave one."""
    bids_suffice = pl.col("bid_hours") >= parameters.sufficient_hours
    lbmps_suffice = is_one_of(*FROM_LBMPS) & (pl.col("lbmp_hours") >= parameters.sufficient_hours)
    levels = (
        _levels_needed(resources, parameters)
        .join(from_bids, on=ANY_LEVEL_KEY, how="left", nulls_equal=True)
        .join(from_lbmps, on=["resource_id", "market"], how="left")
        .with_columns(pl.col("bid_hours", "lbmp_hours").fill_null(0))
        .with_columns(
            bid_level=pl.when(bids_suffice).then(pl.min_horizontal("bid_mean", "bid_median")),
            lbmp_level=pl.when(lbmps_suffice).then("lbmp_mean"),
        )
        .collect()
    )
    levels = _with_entered(levels, entered, parameters)
    given = {method: pl.col(f"{method}_level") for method in ORDER_OF_METHODS}
    levels = levels.with_columns(
        method=pl.coalesce(pl.when(level.is_not_null()).then(pl.lit(m.value)) for m, level in given.items()),
        own_level=pl.coalesce(given.values()),
    )
    return _never_falling(_within_limits(levels, resources, entered.new_capacity, parameters))


def revised(levels: pl.DataFrame, revisions: pl.DataFrame) -> pl.DataFrame:
    """The levels of a guarantee test: those revised in consultation (23.3.3.3.1.6.1), else the computed ones."""
    is_revised = pl.col("revised").is_not_null()
    return _never_falling(
        levels.filter(~is_one_of(Component.WITHDRAWAL))
        .join(revisions, on=LEVEL_KEY, how="left", nulls_equal=True)
        .with_columns(
            own_level=pl.coalesce("revised", "reference"),
            method=pl.when(is_revised).then(pl.lit(Method.CONSULTATION.value)).otherwise("method"),
        )
        .drop("revised")
    )


def _levels_needed(resources: pl.DataFrame, parameters: Parameters) -> pl.LazyFrame:
    size, capability = block_kw(parameters), pl.col("capability_kw")
    blocks = pl.int_ranges(0, capability, size)
    down_hours = [span.start for span in start_ups.bands(parameters).values()]
    return (
        resources.lazy()
        .join(pl.LazyFrame({"market": list(map(str, Market))}), how="cross")
        .join(pl.LazyFrame({"component": list(map(str, components.WITH_LEVELS))}), how="cross")
        .filter(
            ~is_one_of(*components.BY_BLOCK) | (capability > 0),
            ~is_one_of(Component.WITHDRAWAL) | pl.col("withdrawal_eligible"),
        )
        .select(
            "resource_id",
            "market",
            "component",
            from_kw=pl.when(is_one_of(Component.ENERGY))
            .then(blocks)
            .when(is_one_of(Component.WITHDRAWAL))
            .then(blocks * -1 - size),
            down_hours=pl.when(is_one_of(Component.START_UP)).then(pl.lit(down_hours, pl.List(pl.Int64))),
        )
        .explode("from_kw", keep_nulls=True)
        .explode("down_hours", keep_nulls=True)
    )


def _with_entered(levels: pl.DataFrame, entered: Entered, parameters: Parameters) -> pl.DataFrame:
    costs = costs_for(levels, entered.costs, block_kw(parameters))
    by_method = [
        costs.filter(method=method.value).select(*ANY_LEVEL_KEY, pl.col("level").alias(f"{method}_level"))
        for method in (Method.OVERRIDING, Method.COST, Method.ESTIMATE)
    ]
    for given in (*by_method, similar_averages(entered.similar, levels)):
        levels = with_columns_of(levels, given, ANY_LEVEL_KEY)
    may_fall_back = ~is_one_of(Component.NON_SYNC_10)
    return levels.with_columns(pl.when(may_fall_back).then(f"{method}_level") for method in FALLBACKS)


def _within_limits(
    levels: pl.DataFrame, resources: pl.DataFrame, new_capacity: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """23.3.1.4.3 puts a floor under New Capacity's net addition, and 23.3.1.4.5 a cap on one reserve."""
    new = new_capacity.filter(pl.col("net_kw") > 0).join(resources, on="resource_id")
    floors = (
        levels.filter(is_one_of(Component.ENERGY))
        .join(new, on="resource_id")
        .filter(pl.col("from_kw") + block_kw(parameters) > pl.col("capability_kw") - pl.col("net_kw"))
        .group_by(LEVEL_KEY)
        .agg(new_capacity_level=pl.col("floor").max())
    )
    own, floor, cap = map(pl.col, ("own_level", "new_capacity_level", "cap_level"))
    limit = pl.coalesce(floor, cap)
    binds = limit.is_not_null() & (own.is_null() | (floor > own) | (cap < own))
    limited_by = (
        pl.when(cap.is_null()).then(pl.lit(Method.NEW_CAPACITY.value)).otherwise(pl.lit(Method.CAP.value))
    )
    highest = pl.lit(to_cents(parameters.non_sync_10_cap), pl.Int64)
    return (
        with_columns_of(levels, floors, LEVEL_KEY)
        .with_columns(cap_level=pl.when(is_one_of(Component.NON_SYNC_10)).then(highest))
        .with_columns(
            own_level=pl.when(binds).then(limit).otherwise(own),
            method=pl.when(binds).then(limited_by).otherwise("method"),
        )
    )


def _never_falling(levels: pl.DataFrame) -> pl.DataFrame:
    """Raise each block to the highest level below it. A block with no level stays without one."""
    highest = pl.col("own_level").cum_max().over(pl.struct("resource_id", "market", "component").rle_id())
    return levels.sort([name for name in ANY_LEVEL_KEY if name in levels]).with_columns(
        reference=pl.when(pl.col("from_kw").is_null()).then("own_level").otherwise(highest)
    )
