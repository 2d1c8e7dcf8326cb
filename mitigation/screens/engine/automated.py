"""The automated procedure for Constrained Areas (23.3.2.2.3)."""

import polars as pl

from mitigation.rules import automated_mitigation
from mitigation.rules.automated_mitigation import HOLDS, IS_APPLIED
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.market_time import end_of
from mitigation.rules.terms import Component
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.impact import IS_ECONOMIC
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.holds import HANDED_ON
from mitigation.screens.inputs import Inputs

KIND = "automated_mitigation"
NO_MIN_RUN = "No minimum run time: held only from the first impact hour to the last"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    decided = automated_mitigation.outcomes(
        tables["impact"].filter(IS_ECONOMIC),
        tables["price_effects"].filter(IS_ECONOMIC),
        inputs.resources,
        inputs.prices,
        inputs.records["estimate_backing"]["is_backed"].any(),
        inputs.parameters,
    )
    min_gen_bids = (
        inputs.bids.filter(pl.col("min_gen_kw") > 0)
        .select(*RESOURCE_HOUR, component=pl.lit(Component.MIN_GEN.value))
        .join(inputs.excused_bids.with_columns(justified=True), on=BID, how="left")
        .join(inputs.bidding.bid_parameters, on=RESOURCE_HOUR, how="left")
        .select(*RESOURCE_HOUR, "min_run_time", pl.col("justified").fill_null(False))
    )
    owners = inputs.resources.select("resource_id", "party_id")
    periods = automated_mitigation.min_gen_periods(decided, min_gen_bids).join(owners, on="resource_id")
    carried = inputs.records["min_gen_holds"].join(owners, on=owners.columns, how="semi")
    outcomes = automated_mitigation.with_min_gen_held(decided, min_gen_bids, periods, carried)
    unfinished = pl.concat([periods.select(*HOLDS), carried]).filter(pl.col("until") > end_of(inputs.day))
    unstated = periods.filter(pl.col("min_run_time").is_null()).select(
        *RESOURCE_HOUR, test=pl.lit("Automated procedure"), reason=pl.lit(NO_MIN_RUN)
    )
    findings = (
        outcomes.filter(IS_APPLIED)
        .group_by("resource_id", "market", "component")
        .agg(hours=pl.len())
        .with_columns(kind=pl.lit(KIND), extent=pl.lit("Default bid substituted"))
    )
    return Staged({KIND: outcomes, HANDED_ON: unfinished.sort(*HOLDS)}, [findings], [unstated])
