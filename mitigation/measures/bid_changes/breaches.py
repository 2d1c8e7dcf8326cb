"""The daily screen's stage for bids that a revocation forbade."""

import polars as pl

from mitigation.measures.bid_changes import screen
from mitigation.measures.virtuals import schedules
from mitigation.rules import bid_changes, wording
from mitigation.rules.bid_changes import HOURS
from mitigation.rules.terms import Component, Market
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.engine.stage import Lack, Staged, Tables, worded
from mitigation.screens.inputs import Inputs

# Each names a kind of finding, and the run's table behind it.
INCREASES, VIRTUAL_BIDS = "revoked_increases", "revoked_virtual_bids"
BREACHED_HOURS = pl.col("hour").n_unique()


def increases(inputs: Inputs, tables: Tables) -> Staged:
    """Any increase is a breach, whatever its size and with or without a virtual position."""
    revoked = inputs.records["revoked_hours"].drop_nulls("resource_id")
    if revoked.is_empty():
        return Staged()
    scheduled = bid_changes.scheduled_day_ahead(Side.LOAD, inputs.schedules).join(
        revoked, on=HOURS, how="semi"
    )
    raised = bid_changes.changed(Side.LOAD, scheduled, screen.offers(inputs, tables), inputs.parameters)
    largest = (pl.col("rt_price") - pl.col("da_price")).max()
    findings = (
        raised.group_by("resource_id")
        .agg(hours=BREACHED_HOURS, extent=largest)
        .with_columns(
            kind=pl.lit(INCREASES),
            market=pl.lit(Market.RT.value),
            component=pl.lit(Component.ENERGY.value),
            extent=worded(pl.col("extent"), lambda cents: f"Up to {wording.money(cents)} over day-ahead"),
        )
    )
    untested = screen.without_bids(scheduled, inputs, "Revocation of real-time increases")
    return Staged({INCREASES: raised}, [findings], [untested])


def virtual_bids(inputs: Inputs, tables: Tables) -> Staged:
    revoked = inputs.records["revoked_hours"].drop_nulls("zone")
    if revoked.is_empty():
        return Staged()
    held = schedules.in_screen(inputs)
    if held.is_empty():
        effect = "A revocation of Virtual Bids is in force, and was not tested."
        return Staged(lacks=[Lack("virtual schedules", effect)])
    forbidden = (
        held.join(revoked, on=["party_id", "zone", "hour"], how="semi")
        .with_columns(offered_kw=schedules.OFFERED_KW)
        .filter(pl.col("offered_kw") > 0)
        .sort("party_id", "zone", "hour", "side")
    )
    findings = (
        forbidden.group_by("party_id", subject="zone")
        .agg(hours=BREACHED_HOURS, extent=pl.col("offered_kw").max())
        .with_columns(
            kind=pl.lit(VIRTUAL_BIDS),
            market=pl.lit(Market.DA.value),
            extent=worded(pl.col("extent"), lambda kw: f"Up to {wording.megawatts(kw)} MW bid"),
        )
    )
    return Staged({VIRTUAL_BIDS: forbidden}, [findings])
