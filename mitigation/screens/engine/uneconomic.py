"""Uneconomic production and withdrawal (23.3.1.3)."""

import polars as pl

from mitigation.rules import uneconomic
from mitigation.rules.fleets import in_fleets
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.screens.engine.dispatch_deviation import NO_PRICE
from mitigation.screens.engine.fleets import conduct_hours, summed_up
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.inputs import Inputs

PRODUCTION, WITHDRAWAL = "uneconomic_production", "uneconomic_withdrawal"
NO_LEVEL = "Scheduled into congestion, with no reference level"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    levels, parameters = tables["levels"], inputs.parameters
    # An hour with no prices at all is among the day's lacks already.
    scheduled = inputs.schedules.join(inputs.prices, on=["market", "hour"], how="semi")
    priced = with_lbmp(scheduled.lazy(), inputs.resources, inputs.prices).collect()
    hours = in_fleets(priced, inputs.resources, inputs.binding_hours)
    eligible = hours.join(inputs.resources.filter("withdrawal_eligible"), on="resource_id", how="semi")
    tested = {
        PRODUCTION: uneconomic.production(hours, inputs.bids, levels, parameters),
        WITHDRAWAL: uneconomic.withdrawal(eligible, levels, parameters),
    }
    failing = {kind: rows.filter("fails").select(*RESOURCE_HOUR, "kw") for kind, rows in tested.items()}
    reason = pl.when(pl.col("congestion").is_null()).then(pl.lit(NO_PRICE)).otherwise(pl.lit(NO_LEVEL))
    return Staged(
        tested | {conduct_hours(kind): rows for kind, rows in failing.items()},
        [summed_up(kind, rows, ["resource_id", "market"], "uneconomic") for kind, rows in failing.items()],
        [
            rows.filter(pl.col("fails").is_null()).select(
                *RESOURCE_HOUR, reason=reason, test=pl.lit(kind.replace("_", " ").capitalize())
            )
            for kind, rows in tested.items()
        ],
    )
