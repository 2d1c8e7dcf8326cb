"""Metered output against the real-time schedule (23.3.1.1.1.2 and 23.3.1.3.1.2)."""

import polars as pl

from mitigation.rules import congestion, dispatch_deviation
from mitigation.rules.fleets import MOST_KW, in_fleets
from mitigation.rules.locations import with_lbmp
from mitigation.rules.outages import with_outages
from mitigation.rules.terms import Market
from mitigation.screens.engine import fleets
from mitigation.screens.engine.stage import Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

UNDER, OVER = "under_generation", "over_generation"
NO_OUTPUT = "No actual output"
NO_RATE = "Off dispatch, and no response rate"
NO_PRICE = "No price to show congestion"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    dispatched = inputs.schedules.filter(market=Market.RT.value)
    is_metered = dispatched["actual_kw"].is_not_null().any()
    priced = with_lbmp(
        (dispatched if is_metered else dispatched.clear()).lazy(), inputs.resources, inputs.prices
    )
    hours = with_outages(
        in_fleets(priced.collect(), inputs.resources, inputs.binding_hours), inputs.records["outages"]
    ).with_columns(congests=congestion.worsened_by_output())
    hours = dispatch_deviation.at_expected_output(hours, inputs.resources)
    under = dispatch_deviation.under_generation(hours, inputs.parameters)
    over = dispatch_deviation.over_generation(hours, inputs.parameters)
    reason = (
        pl.when(MOST_KW.is_null())
        .then(pl.lit(NO_OUTPUT))
        .when(pl.col("kw") < MOST_KW)
        .then(pl.lit(NO_PRICE))
        .otherwise(pl.lit(NO_RATE))
    )
    undecided = pl.concat([under.generators, over.generators], how="diagonal").filter(
        pl.col("fails").is_null()
    )
    return Staged(
        fleets.tables_of(UNDER, under) | fleets.tables_of(OVER, over),
        fleets.findings_of(UNDER, under, "below dispatch") + fleets.findings_of(OVER, over, "above dispatch"),
        [undecided.select("resource_id", "market", "hour", reason=reason, test=pl.lit("Following dispatch"))],
        [] if is_metered else [Lack("actual output", "Under- and over-generation were not tested.")],
    )
