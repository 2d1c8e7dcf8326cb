"""The automated procedure for Constrained Areas (23.3.2.2.3)."""

import polars as pl

from mitigation.rules import automated_mitigation
from mitigation.rules.automated_mitigation import IS_APPLIED
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.terms import Component
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.history import bidding_in
from mitigation.screens.engine.impact import IS_ECONOMIC
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "automated_mitigation"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    decided = automated_mitigation.outcomes(
        tables["impact"].filter(IS_ECONOMIC),
        tables["price_effects"].filter(IS_ECONOMIC),
        inputs.resources,
        inputs.prices,
        inputs.records["estimate_backing"].item(),
        inputs.parameters,
    )
    min_gen_bids = (
        inputs.bids.filter(pl.col("min_gen_kw") > 0)
        .select(*RESOURCE_HOUR, component=pl.lit(Component.MIN_GEN.value))
        .join(inputs.excused_bids.with_columns(justified=True), on=BID, how="left")
        .join(bidding_in(inputs.todays_files, inputs.resources).bid_parameters, on=RESOURCE_HOUR, how="left")
        .select(*RESOURCE_HOUR, "min_run_time", pl.col("justified").fill_null(False))
    )
    outcomes = automated_mitigation.with_min_gen_held(decided, min_gen_bids)
    findings = (
        outcomes.filter(IS_APPLIED)
        .group_by("resource_id", "market", "component")
        .agg(hours=pl.len())
        .with_columns(kind=pl.lit(KIND), extent=pl.lit("Default bid substituted"))
    )
    return Staged({KIND: outcomes}, [findings])
