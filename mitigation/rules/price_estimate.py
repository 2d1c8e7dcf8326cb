"""Our estimate of a price without the conduct, for hours that have no sensitivity result (23.3.2.2.2)."""

import polars as pl

from mitigation.rules.default_bids import HIGH, IS_ENERGY, LOW, segments_as_bid
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Product, Source
from mitigation.rules.locations import with_lbmp
from mitigation.rules.terms import Commitment

CONTROL_AREA = "the control area"
STACK = ["location", "market", "hour"]
KW = (HIGH - LOW).alias("kw")


class Stacks:
    """A day's offers as bid, stacked for each hour in the control area and in each Constrained Area."""

    def __init__(self, bids: pl.DataFrame, schedules: pl.DataFrame, resources: pl.DataFrame) -> None:
        inside = resources.filter(~pl.col("outside_control_area").fill_null(False))
        self._members = pl.concat(
            [
                inside.select("resource_id", location=pl.lit(CONTROL_AREA)),
                inside.select("resource_id", location="area").drop_nulls(),
            ]
        ).lazy()
        is_self = pl.col("commitment") == Commitment.SELF.value
        self._self_scheduled = schedules.filter(is_self).select(*RESOURCE_HOUR, "scheduled_kw")
        # Each has a number, `stack`, which is quicker to group by than its names.
        stacks = (
            schedules.lazy()
            .filter(~is_self, pl.col("scheduled_kw") > 0)
            .join(self._members, on="resource_id")
            .group_by(STACK)
            .agg(demand_kw=pl.col("scheduled_kw").sum())
            .with_row_index("stack")
            .collect()
        )
        offered = self._stacked(self.above_self_scheduled(segments_as_bid(bids)), stacks)
        supply = offered.group_by("stack", "price").agg(KW.sum()).collect()
        self._stacks = stacks.join(_marginal(supply.lazy(), stacks, "marginal_price"), on="stack")
        # A margin can only fall, so what lies above it is of no further use.
        self._supply = self._in_merit(supply.lazy()).collect()

    def above_self_scheduled(self, offers: pl.DataFrame) -> pl.DataFrame:
        """Self-scheduled MW run at any price, bid or not. They are the foot of the stack, and never the margin."""
        if self._self_scheduled.is_empty():
            return offers
        return (
            offers.join(self._self_scheduled, on=RESOURCE_HOUR, how="left")
            .with_columns(low_kw=pl.max_horizontal(LOW, "scheduled_kw"))
            .filter(HIGH > LOW)
            .drop("scheduled_kw")
        )

    def margins(self, lowered: pl.DataFrame) -> pl.DataFrame:
        """The price of the offer that meets the MW scheduled: as bid, and with the `lowered` at their defaults."""
        moved = self._stacked(lowered, self._stacks).collect().lazy()
        changes = [
            moved.select("stack", "price", -KW),
            moved.select("stack", pl.col("default").alias("price"), KW),
        ]
        supply = pl.concat([self._supply.lazy(), self._in_merit(pl.concat(changes))])
        at_default = _marginal(supply.group_by("stack", "price").sum(), self._stacks, "marginal_default")
        return self._stacks.join(at_default, on="stack")

    def _stacked(self, offers: pl.DataFrame, stacks: pl.DataFrame) -> pl.LazyFrame:
        return offers.lazy().join(self._members, on="resource_id").join(stacks.lazy(), on=STACK)

    def _in_merit(self, supply: pl.LazyFrame) -> pl.LazyFrame:
        return (
            supply.join(self._stacks.lazy(), on="stack")
            .filter(pl.col("price") <= pl.col("marginal_price"))
            .select("stack", "price", "kw")
        )


def _marginal(supply: pl.LazyFrame, stacks: pl.DataFrame, name: str) -> pl.DataFrame:
    """From each stack's `kw` at each price."""
    return (
        supply.join(stacks.lazy(), on="stack")
        .select("stack", "price", "kw", "demand_kw")
        .sort("price")
        .filter(pl.col("kw").cum_sum().over("stack") >= pl.col("demand_kw"))
        .group_by("stack")
        .agg(pl.col("price").min().alias(name))
        .collect()
    )


def estimate(
    questioned: pl.DataFrame,
    offers: pl.DataFrame,
    stacks: Stacks,
    resources: pl.DataFrame,
    binding_hours: pl.DataFrame,
    prices: pl.DataFrame,
) -> pl.DataFrame:
    """The LBMP `as_bid` and `at_reference` for each questioned resource, market, hour and component.

    `offers` has at least those with a `default`. One with no `price` was withheld, and is only in the stack at
    reference. There is no row where the offers do not reach the MW scheduled, or the resource has no price.
    """
    price, default = pl.col("price"), pl.col("default")
    lowered = stacks.above_self_scheduled(offers.filter(price.is_null() | (default < price)))
    with_margins = (
        questioned.join(resources.select("resource_id", "area"), on="resource_id")
        .join(binding_hours.with_columns(location="area"), on=["area", "market", "hour"], how="left")
        .with_columns(pl.col("location").fill_null(CONTROL_AREA))
        .join(stacks.margins(lowered), on=STACK)
        .lazy()
    )
    # A bid that is in merit at both prices, or out of merit at both, did not move the price.
    moved = (
        lowered.lazy()
        .join(with_margins, on=[*RESOURCE_HOUR, "component"])
        .filter(default < pl.col("marginal_price"), price.is_null() | (price > pl.col("marginal_default")))
        .select(*RESOURCE_HOUR, "component", fall=pl.col("marginal_price") - pl.col("marginal_default"))
        .unique()
    )
    return (
        with_lbmp(with_margins, resources, prices)
        .drop_nulls("lbmp")
        .join(moved, on=[*RESOURCE_HOUR, "component"], how="left")
        .select(
            *RESOURCE_HOUR,
            "component",
            "location",
            source=pl.lit(Source.ESTIMATE.value),
            product=pl.lit(Product.ENERGY.value),
            as_bid="lbmp",
            at_reference=pl.col("lbmp") - pl.col("fall").fill_null(0),
        )
        .collect()
    )


def withheld_offers(
    withheld: pl.DataFrame, offers: pl.DataFrame, levels: pl.DataFrame, resources: pl.DataFrame
) -> pl.DataFrame:
    """The withheld `kw` that were not offered at all, as offers at the resource's highest energy level."""
    offered = offers.group_by(RESOURCE_HOUR).agg(offered_kw=HIGH.max())
    highest = (
        levels.filter(IS_ENERGY).group_by("resource_id", "market").agg(default=pl.col("reference").max())
    )
    return (
        withheld.join(offered, on=RESOURCE_HOUR, how="left")
        .join(highest.drop_nulls(), on=["resource_id", "market"])
        .join(resources.select("resource_id", "capability_kw"), on="resource_id")
        .with_columns(low_kw=pl.col("offered_kw").fill_null(0))
        .select(
            *RESOURCE_HOUR,
            "low_kw",
            "default",
            high_kw=pl.min_horizontal(LOW + pl.col("kw"), "capability_kw"),
        )
        .filter(HIGH > LOW)
    )
