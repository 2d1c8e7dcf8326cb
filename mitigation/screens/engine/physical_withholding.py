"""Capability that was derated, not bid, or economically withheld (23.3.1.1.1.1)."""

import polars as pl

from mitigation.rules import physical_withholding, wording
from mitigation.rules.fleets import KW, in_fleets
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.outages import are_held
from mitigation.screens.engine import fleets
from mitigation.screens.engine.stage import Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "physical_withholding"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    outages = inputs.records["outages"]
    # An hour in which nobody bid is a gap in the import, not withholding by the whole fleet.
    every_hour = inputs.resources.select("resource_id").join(
        inputs.bids.select("market", "hour").unique(), how="cross"
    )
    failing = (
        tables["conduct"]
        .filter("fails")
        .join(inputs.excused_bids, on=[*RESOURCE_HOUR, "component"], how="anti")
    )
    hours = physical_withholding.withheld(
        in_fleets(every_hour, inputs.resources, inputs.binding_hours),
        inputs.bids,
        inputs.schedules,
        failing,
        outages,
        inputs.records["intermittent"]["resource_id"].to_list(),
    )
    test = physical_withholding.conduct(hours, inputs.parameters)
    what = "withheld" if are_held(outages) else "withheld; outages unknown"
    return Staged(
        fleets.tables_of(KIND, test),
        fleets.findings_of(KIND, test, what, repeats=pl.col("economic_kw") == KW),
        lacks=[] if are_held(outages) else [_no_outage_records(test.generators)],
    )


def _no_outage_records(generators: pl.DataFrame) -> Lack:
    effect = "MW that were not bid are not counted as physically withheld"
    if undecided := generators.filter(pl.col("fails").is_null())["resource_id"].n_unique():
        effect += f", which leaves the test of {wording.count(undecided, 'generator')} undecided"
    return Lack("outage records", f"{effect}.")
