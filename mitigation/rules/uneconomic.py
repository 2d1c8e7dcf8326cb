"""Energy scheduled at a price far from its reference level, where that adds to congestion (23.3.1.3).

Both tests take scheduled hours with their `lbmp` and `congestion`. A threshold is the last LBMP that passes.
"""

import polars as pl

from mitigation.rules import congestion
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Commitment, Component
from mitigation.rules.units import percent_of, to_cents

SCHEDULED, REFERENCE, LBMP = pl.col("scheduled_kw"), pl.col("reference"), pl.col("lbmp")
FROM, THRESHOLD, SIZE = pl.col("from_kw"), pl.col("threshold"), pl.col("size")
# A schedule that the ISO called for is not the Market Party's conduct.
DIRECTED = [Commitment.SRE.value, Commitment.OOM.value, Commitment.RELIABILITY.value]


@once_when_empty
def production(
    hours: pl.DataFrame, bids: pl.DataFrame, levels: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """23.3.1.3.1.1. Each scheduled MW is held against its own level: minimum generation's, or its block's."""
    producing = hours.filter(SCHEDULED > 0).with_columns(congests=congestion.worsened_by_output())
    min_gen = pl.col("min_gen_kw").fill_null(0).clip(0, SCHEDULED)
    in_block = pl.min_horizontal(FROM + block_kw(parameters), SCHEDULED) - pl.max_horizontal(FROM, min_gen)
    bid = producing.join(bids.select(*RESOURCE_HOUR, "min_gen_kw"), on=RESOURCE_HOUR, how="left")
    parts = _with_levels(bid, levels, Component.ENERGY, Component.MIN_GEN).with_columns(
        size=pl.when(FROM.is_null()).then(min_gen).otherwise(in_block),
        # Written as a fall from the level, so that it lies below a negative level too.
        threshold=REFERENCE - percent_of(REFERENCE, 100 - parameters.uneconomic_production_percent),
    )
    return _judged(producing, parts.with_columns(excess=THRESHOLD - LBMP))


@once_when_empty
def withdrawal(hours: pl.DataFrame, levels: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """The mirror image, for the hours of Withdrawal-Eligible resources."""
    withdrawing = hours.filter(SCHEDULED < 0).with_columns(congests=congestion.worsened_by_withdrawal())
    margin = percent_of(REFERENCE, parameters.uneconomic_withdrawal_percent).clip(
        lower_bound=to_cents(parameters.uneconomic_withdrawal_dollars)
    )
    in_block = (FROM + block_kw(parameters)).clip(upper_bound=0) - pl.max_horizontal(FROM, SCHEDULED)
    parts = _with_levels(withdrawing, levels, Component.WITHDRAWAL).with_columns(
        size=in_block, threshold=REFERENCE + margin
    )
    return _judged(withdrawing, parts.with_columns(excess=LBMP - THRESHOLD))


def _with_levels(hours: pl.DataFrame, levels: pl.DataFrame, *components: Component) -> pl.LazyFrame:
    known = levels.filter(pl.col("component").is_in([c.value for c in components]), REFERENCE.is_not_null())
    return hours.lazy().join(
        known.lazy().select("resource_id", "market", "from_kw", "reference"), on=["resource_id", "market"]
    )


def _judged(hours: pl.DataFrame, parts: pl.LazyFrame) -> pl.DataFrame:
    """`uneconomic_kw` is beyond its threshold. The level shown is that of the part nearest to failing."""
    summed = (
        parts.filter(SIZE > 0)
        .group_by(RESOURCE_HOUR)
        .agg(
            pl.col("reference", "threshold").sort_by("excess", "reference").last(),
            uneconomic_kw=SIZE.filter(pl.col("excess") > 0).sum(),
            tested_kw=SIZE.sum(),
        )
        .collect()
    )
    all_tested = LBMP.is_not_null() & (pl.col("tested_kw") == SCHEDULED.abs())
    beyond = pl.when(pl.col("uneconomic_kw") > 0).then(True).when(all_tested).then(False)
    return (
        hours.join(summed, on=RESOURCE_HOUR, how="left")
        .with_columns(fails=beyond & pl.col("congests") & ~pl.col("commitment").is_in(DIRECTED))
        .with_columns(kw=pl.when("fails").then("uneconomic_kw").otherwise(0))
        .sort(RESOURCE_HOUR)
    )
