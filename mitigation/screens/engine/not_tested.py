"""What a screen could not test, and why. None of it counts as a pass."""

import polars as pl

from mitigation.rules import economic_withholding
from mitigation.rules.guarantees import Gap
from mitigation.rules.terms import Term
from mitigation.screens.inputs import Inputs


class Reason(Term):
    NO_LEVEL = "no_level", "No reference level: too few qualifying hours"
    NO_FUEL_PRICE = "no_fuel_price", "No reference level: its fuel index has no price"
    NO_AREA_THRESHOLD = "no_area_threshold", "Constrained, and the area has no threshold"
    ABOVE_CAPABILITY = "above_capability", "Bid above the resource's capability"
    UNKNOWN_RESOURCE = "unknown_resource", "Not in the resource list"


REASONS = {reason.value: reason.label for reason in (*Reason, *Gap)}
GUARANTEE = "guarantee"


def table(inputs: Inputs, levels: pl.DataFrame, conduct: pl.DataFrame, costs: pl.DataFrame) -> pl.DataFrame:
    """A row for each resource, market, component and reason, with the hours and the MW concerned."""
    unpriced = levels.filter("fuel_price_missing")["resource_id"].implode()
    without_result = conduct.filter(pl.col("fails").is_null()).with_columns(
        reason=pl.when(pl.col("reference").is_not_null())
        .then(pl.lit(Reason.NO_AREA_THRESHOLD.value))
        .when(pl.col("resource_id").is_in(unpriced))
        .then(pl.lit(Reason.NO_FUEL_PRICE.value))
        .otherwise(pl.lit(Reason.NO_LEVEL.value))
    )
    unknown = [
        frame.join(inputs.resources, on="resource_id", how="anti").select(
            "resource_id", "market", "hour", reason=pl.lit(Reason.UNKNOWN_RESOURCE.value)
        )
        for frame in (inputs.bids, inputs.schedules)
    ]
    above = economic_withholding.above_capability(inputs.bids, inputs.resources).with_columns(
        reason=pl.lit(Reason.ABOVE_CAPABILITY.value)
    )
    gaps = costs.drop_nulls("gap").select(
        "resource_id", "market", "hour", component=pl.lit(GUARANTEE), reason="gap"
    )
    key = ["reason", "resource_id", "market", "component"]
    return (
        pl.concat([without_result, above, gaps, *unknown], how="diagonal")
        .group_by(key)
        .agg(hours=pl.col("hour").n_unique(), from_kw=pl.col("from_kw").min(), to_kw=pl.col("test_kw").max())
        .sort(key)
    )
