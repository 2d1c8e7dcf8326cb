"""The conduct test for every component but energy and minimum generation (23.3.1.2)."""

import polars as pl

from mitigation.rules import components, parameter_conduct, start_ups
from mitigation.rules.bid_curves import ANY_LEVEL_KEY
from mitigation.rules.bidding import Bidding, other_offers
from mitigation.rules.components import is_one_of
from mitigation.rules.economic_withholding import with_verdict
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market
from mitigation.rules.units import whole

ORDER = [*RESOURCE_HOUR, "component", "from_kw", "down_from"]
EXCESS = (pl.col("price") - pl.col("threshold")).alias("excess")


def conduct(
    bidding: Bidding,
    resources: pl.DataFrame,
    levels: pl.DataFrame,
    start_hours: pl.DataFrame,
    energy: pl.DataFrame,
    constrained: pl.DataFrame,
    parameters: Parameters,
) -> pl.DataFrame:
    """In the columns of the `energy` test, with `excess` and, for a start-up, its down times.

    `start_hours` gives each start-up bid's `down_time`, and the `late_day` cents that its level gains.
    """

    def with_levels(offered: pl.LazyFrame) -> pl.LazyFrame:
        known = levels.lazy().select(*ANY_LEVEL_KEY, "reference", "method")
        listed = offered.join(resources.lazy(), on="resource_id", how="semi")
        return listed.join(known, on=ANY_LEVEL_KEY, how="left", nulls_equal=True)

    def priced(offered: pl.LazyFrame, family: Component) -> pl.LazyFrame:
        return with_verdict(offered, constrained, parameters, family).with_columns(EXCESS)

    offers = other_offers(bidding, resources, parameters).with_columns(down_hours=whole(None))
    offered = with_levels(offers).collect().lazy()
    withdrawals = offered.filter(is_one_of(Component.WITHDRAWAL))
    stored = energy.lazy().join(resources.lazy().filter("withdrawal_eligible"), on="resource_id", how="semi")
    curves = pl.concat([withdrawals, stored.filter(is_one_of(Component.ENERGY))], how="diagonal")
    starts = (
        with_levels(start_ups.offers(bidding.start_ups, parameters).drop("includes_next_day"))
        .join(start_hours.lazy(), on=RESOURCE_HOUR)
        .with_columns(pl.col("reference") + pl.col("late_day").fill_null(0))
    )
    # The late-day adjustment only raises a level, so a bid that passes without it has a sure result.
    is_sure = pl.col("late_day").is_not_null() | ~pl.col("fails")
    kinds = pl.col("component").replace_strict(parameter_conduct.KINDS, default=None).alias("kind")
    tested = [
        priced(pl.concat([withdrawals, spreads(curves)], how="diagonal"), Component.WITHDRAWAL),
        priced(offered.filter(is_one_of(*components.ANCILLARY)), Component.REGULATION),
        priced(starts, Component.START_UP).with_columns(fails=pl.when(is_sure).then("fails")),
        parameter_conduct.with_verdict(offered.with_columns(kinds).drop_nulls("kind"), parameters),
    ]
    return pl.concat(tested, how="diagonal").sort(ORDER).collect()


def spreads(blocks: pl.LazyFrame) -> pl.LazyFrame:
    """The highest price less the lowest, and the same of their levels, within each hour and over the day.

    The day's spread is day-ahead only, and is put in the first hour that has the highest price.
    """
    price, level = pl.col("price"), pl.col("reference")
    spread = [
        price.max() - price.min(),
        price.max().alias("highest"),
        pl.when(level.null_count() == 0).then(level.max() - level.min()),
    ]
    hourly = blocks.group_by(RESOURCE_HOUR).agg(spread)
    daily = (
        blocks.filter(market=Market.DA.value)
        .group_by("resource_id", "market")
        .agg(pl.col("hour").filter(price == price.max()).min(), *spread)
    )
    return pl.concat(
        frame.with_columns(component=pl.lit(component.value))
        for frame, component in [(hourly, Component.HOURLY_SPREAD), (daily, Component.DAILY_SPREAD)]
    )


def for_each_start(tested: pl.DataFrame) -> pl.DataFrame:
    """The start-up bid that a start in each hour would be paid, at the down time that the unit then has."""
    return tested.filter(start_ups.applies()).select(
        *RESOURCE_HOUR, "price", "reference", "threshold", "fails"
    )
