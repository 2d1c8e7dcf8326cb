"""The conduct test on every bid (23.3.1.2)."""

from typing import Any

import polars as pl

from mitigation.rules import components, economic_withholding, other_conduct, parameter_conduct, wording
from mitigation.rules.bidding import Bidding
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.terms import Component
from mitigation.screens.engine.levels import every_level
from mitigation.screens.engine.stage import Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "economic_withholding"
NO_LEVEL = "No reference level: too few qualifying hours"
NO_FUEL_PRICE = "No reference level: its fuel index has no price"
NO_AREA_THRESHOLD = "Constrained, and the area has no threshold"
NO_LATE_DAY = "The late-day start-up level lacks a price, a level or the minimum run time"
NO_TIME_TOTAL = "It rose, and another time in the total has no reference level"
ABOVE_CAPABILITY = "Bid above the resource's capability"


def conduct_tables(inputs: Inputs, tables: Tables, bidding: Bidding, constrained: pl.DataFrame) -> Tables:
    """`conduct` has energy and minimum generation, and `other_conduct` the remaining components."""
    parameters = inputs.parameters
    energy = economic_withholding.conduct(bidding.bids, tables["levels"], constrained, parameters)
    others = other_conduct.conduct(
        bidding, inputs.resources, every_level(tables), tables["start_hours"], energy, constrained, parameters
    )
    failing = pl.concat(map(economic_withholding.failing_hours, (energy, others)))
    return {
        "conduct": energy,
        "other_conduct": others,
        "start_up_conduct": other_conduct.for_each_start(others),
        "failing_bids": failing.sort(*RESOURCE_HOUR, "component"),
    }


def every_test(tables: Tables) -> pl.DataFrame:
    energy = tables["conduct"].with_columns(other_conduct.EXCESS)
    return pl.concat([energy, tables["other_conduct"]], how="diagonal")


def why_not_tested(tested: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    """Add `reason`, which is null where the test gave a result."""
    unpriced = pl.col("resource_id").is_in(
        tables["levels"].filter("fuel_price_missing")["resource_id"].implode()
    )
    return tested.with_columns(
        reason=pl.when(pl.col("fails").is_not_null())
        .then(None)
        .when(pl.col("reference").is_not_null() & components.is_one_of(Component.START_UP))
        .then(pl.lit(NO_LATE_DAY))
        .when(pl.col("reference").is_not_null() & components.is_one_of(*components.TIMES))
        .then(pl.lit(NO_TIME_TOTAL))
        .when(pl.col("reference").is_not_null())
        .then(pl.lit(NO_AREA_THRESHOLD))
        .when(unpriced & ~components.is_one_of(*components.NOT_IN_DOLLARS))
        .then(pl.lit(NO_FUEL_PRICE))
        .otherwise(pl.lit(NO_LEVEL))
    )


def stage(inputs: Inputs, tables: Tables) -> Staged:
    made = conduct_tables(inputs, tables, inputs.bidding, inputs.constrained_hours)
    did_not_pass = pl.col("fails").fill_null(True)
    tested = every_test({name: made[name].filter(did_not_pass) for name in ("conduct", "other_conduct")})
    findings = (
        tested.filter("fails")
        .sort("excess", "set_by")
        .group_by("resource_id", "market", "component")
        .agg(pl.col("excess", "set_by").last(), hours=pl.col("hour").n_unique())
        .with_columns(
            kind=pl.lit(KIND),
            extent=pl.struct("component", "excess", "set_by").map_elements(_extent, pl.String),
        )
        .drop("excess", "set_by")
    )
    without_result = why_not_tested(tested.filter(pl.col("fails").is_null()), tables)
    above = economic_withholding.above_capability(inputs.bids, inputs.resources).with_columns(
        reason=pl.lit(ABOVE_CAPABILITY)
    )
    test = pl.col("component").replace(dict(Component.choices()))
    return Staged(
        made,
        [findings],
        [frame.with_columns(test=test) for frame in (without_result, above)],
        _lacks(inputs.bidding),
    )


def _extent(worst: dict[str, Any]) -> str:
    side = "under" if worst["component"] in components.MAXIMUMS else "over"
    in_total = " in total" if worst["set_by"] == parameter_conduct.TIME_TOTAL else ""
    return f"Up to {components.written(worst['excess'], worst['component'])} {side} the threshold{in_total}"


def _lacks(bidding: Bidding) -> list[Lack]:
    held = {"start-up bids": bidding.start_ups, "bid parameters": bidding.bid_parameters}
    missing = [name for name, frame in held.items() if frame.is_empty()]
    return (
        [Lack(wording.series(missing), "They were not tested for economic withholding.")] if missing else []
    )
