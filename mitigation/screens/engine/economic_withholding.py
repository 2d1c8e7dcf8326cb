"""The conduct test on every bid (23.3.1.2)."""

import polars as pl

from mitigation.rules import economic_withholding, wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.terms import Component
from mitigation.rules.units import whole
from mitigation.screens.engine.stage import Staged, Tables, worded
from mitigation.screens.inputs import Inputs

KIND = "economic_withholding"
NO_LEVEL = "No reference level: too few qualifying hours"
NO_FUEL_PRICE = "No reference level: its fuel index has no price"
NO_AREA_THRESHOLD = "Constrained, and the area has no threshold"
ABOVE_CAPABILITY = "Bid above the resource's capability"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    levels = tables["levels"]
    conduct = economic_withholding.conduct(inputs.bids, levels, inputs.constrained_hours, inputs.parameters)
    excess = (pl.col("price") - pl.col("threshold")).max()
    findings = (
        conduct.filter("fails")
        .group_by("resource_id", "market", "component")
        .agg(hours=pl.col("hour").n_unique(), extent=excess)
        .with_columns(
            kind=pl.lit(KIND),
            extent=worded(pl.col("extent"), lambda cents: f"Up to {wording.money(cents)} over"),
        )
    )
    unpriced = levels.filter("fuel_price_missing")["resource_id"].implode()
    without_result = conduct.filter(pl.col("fails").is_null()).with_columns(
        reason=pl.when(pl.col("reference").is_not_null())
        .then(pl.lit(NO_AREA_THRESHOLD))
        .when(pl.col("resource_id").is_in(unpriced))
        .then(pl.lit(NO_FUEL_PRICE))
        .otherwise(pl.lit(NO_LEVEL))
    )
    above = economic_withholding.above_capability(inputs.bids, inputs.resources).with_columns(
        reason=pl.lit(ABOVE_CAPABILITY)
    )
    test = pl.col("component").replace(dict(Component.choices()))
    made = {
        "conduct": conduct,
        "failing_bids": economic_withholding.failing_hours(conduct),
        "start_up_conduct": conduct.select(
            *RESOURCE_HOUR, "price", "reference", "threshold", "fails"
        ).clear(),
        "other_levels": levels.with_columns(down_hours=whole(None)).clear(),
    }
    return Staged(made, [findings], [frame.with_columns(test=test) for frame in (without_result, above)])
