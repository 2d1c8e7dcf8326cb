"""Transmission facilities that were not operated as instructed (23.3.1.1.3)."""

import polars as pl

from mitigation.rules import intervals, transmission
from mitigation.rules.market_time import end_of, start_of
from mitigation.rules.terms import Market
from mitigation.screens.engine.fleets import conduct_hours
from mitigation.screens.engine.stage import Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "transmission_withholding"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    operations = intervals.clipped(
        inputs.records["transmission_operations"], start_of(inputs.day), end_of(inputs.day)
    )
    hours = intervals.by_hour(transmission.conduct(operations))
    findings = (
        hours.filter("fails")
        .group_by("party_id", subject="facility")
        .agg(hours=pl.col("hour").n_unique())
        .with_columns(
            kind=pl.lit(KIND), market=pl.lit(Market.RT.value), extent=pl.lit("Not operated as instructed")
        )
    )
    # In the tables of impact, a facility's name stands in `resource_id`.
    failing = (
        hours.filter("fails")
        .group_by("hour", resource_id="facility", market=pl.lit(Market.RT.value))
        .agg(pl.col("kw").max())
    )
    tables = {KIND: hours, conduct_hours(KIND): failing.sort("resource_id", "hour")}
    lack = Lack("transmission operating records", "No transmission facility was tested.")
    return Staged(tables, [findings], lacks=[lack] if operations.is_empty() else [])
