"""Our estimate of a price without the conduct, for hours that have no sensitivity result (23.3.2.2.2)."""

import polars as pl

from mitigation.rules.default_bids import HIGH, IS_ENERGY, LOW
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Product, Source
from mitigation.rules.locations import with_lbmp
from mitigation.rules.terms import Commitment

CONTROL_AREA = "the control area"
STACK = ["location", "market", "hour"]


def estimate(
    questioned: pl.DataFrame,
    offers: pl.DataFrame,
    schedules: pl.DataFrame,
    resources: pl.DataFrame,
    binding_hours: pl.DataFrame,
    prices: pl.DataFrame,
) -> pl.DataFrame:
    """The LBMP `as_bid` and `at_reference` for each questioned resource, market, hour and component.

    An offer with no `price` was withheld, and is only in the stack at reference. There is no row where the
    offers do not reach the MW scheduled, or the resource has no price.
    """
    binding = binding_hours.with_columns(location="area")
    located = (
        questioned.join(resources.select("resource_id", "area"), on="resource_id")
        .join(binding, on=["area", "market", "hour"], how="left")
        .with_columns(pl.col("location").fill_null(CONTROL_AREA))
    )
    offers, schedules = _without_self_scheduled(offers, schedules)
    margins = _margins(located.select(STACK).unique(), offers, schedules, resources)
    with_margins = located.join(margins, on=STACK)
    # A bid that is in merit at both prices, or out of merit at both, did not move the price.
    moved = (
        offers.filter(pl.col("price").is_null() | (pl.col("default") < pl.col("price")))
        .join(with_margins, on=[*RESOURCE_HOUR, "component"])
        .filter(
            pl.col("default") < pl.col("marginal_price"),
            pl.col("price").is_null() | (pl.col("price") > pl.col("marginal_default")),
        )
        .select(*RESOURCE_HOUR, "component", fall=pl.col("marginal_price") - pl.col("marginal_default"))
        .unique()
    )
    return (
        with_lbmp(with_margins.lazy(), resources, prices)
        .drop_nulls("lbmp")
        .join(moved.lazy(), on=[*RESOURCE_HOUR, "component"], how="left")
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


def _without_self_scheduled(
    offers: pl.DataFrame, schedules: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Such MW run at any price, bid or not. They are the foot of both stacks, and never the margin."""
    is_self = pl.col("commitment") == Commitment.SELF.value
    fixed = schedules.filter(is_self).select(*RESOURCE_HOUR, "scheduled_kw")
    above = (
        offers.join(fixed, on=RESOURCE_HOUR, how="left")
        .with_columns(low_kw=pl.max_horizontal(LOW, "scheduled_kw"))
        .filter(HIGH > LOW)
    )
    return above.drop("scheduled_kw"), schedules.filter(~is_self)


def _margins(
    stacks: pl.DataFrame, offers: pl.DataFrame, schedules: pl.DataFrame, resources: pl.DataFrame
) -> pl.DataFrame:
    """The price of the offer that meets the MW scheduled, in each stack as bid and at reference."""
    inside = resources.filter(~pl.col("outside_control_area").fill_null(False))
    members = pl.concat(
        [
            inside.select("resource_id", location=pl.lit(CONTROL_AREA)),
            inside.select("resource_id", location="area").drop_nulls(),
        ]
    )
    demand = (
        schedules.filter(pl.col("scheduled_kw") > 0)
        .join(members, on="resource_id")
        .join(stacks, on=STACK)
        .group_by(STACK)
        .agg(demand_kw=pl.col("scheduled_kw").sum())
    )
    stacked = offers.join(members, on="resource_id").join(demand, on=STACK)

    def marginal(price: str) -> pl.DataFrame:
        return (
            stacked.drop_nulls(price)
            .sort(price)
            .filter((HIGH - LOW).cum_sum().over(STACK) >= pl.col("demand_kw"))
            .group_by(STACK)
            .agg(pl.col(price).min().alias(f"marginal_{price}"))
        )

    return marginal("price").join(marginal("default"), on=STACK)
