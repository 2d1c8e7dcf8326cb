"""The daily screen's stage for real-time bid changes (23.4.7.2). Its tables exist only on days that need them."""

from typing import Any

import polars as pl

from mitigation.measures.bid_changes.conduct import Tested, run_tests
from mitigation.measures.virtuals import layouts, schedules
from mitigation.rules import bid_changes, wording
from mitigation.rules.automated_mitigation import IS_APPLIED
from mitigation.rules.bid_changes import COMPONENT, HOURS, Offers
from mitigation.rules.terms import ZONE_PTIDS, Market
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.engine import automated
from mitigation.screens.engine.economic_withholding import NO_AREA_THRESHOLD, NO_LEVEL
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.stage import FINDINGS, Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

# Each names a kind of finding, and the run's table of changed bids behind it.
KINDS = {Side.LOAD: "raised_bids", Side.SUPPLY: "lowered_bids"}
SIDES = {kind: side for side, kind in KINDS.items()}
POSITIONS = "virtual_positions"
TEST = "Real-time bid changes"
NO_BID = "Scheduled day-ahead, but it lacks the bid of one market"
NO_PRICE = "Its party’s virtual position lacks a zonal price"


def stage(inputs: Inputs, tables: Tables) -> Staged:
    held = schedules.in_screen(inputs)
    if held.is_empty():
        # A market that imports none at all is not reminded of it every day.
        is_expected = any(file.kind == layouts.KIND for file in inputs.day_files)
        return Staged(lacks=[Lack("virtual schedules", f"{TEST} were not tested.")] if is_expected else [])
    positions = _with_prices(held.filter(pl.col("scheduled_kw") > 0), inputs.prices)
    staged, findings = Staged({POSITIONS: positions}), []
    for side in Side:
        own_side = positions.filter(side=side.value)
        scheduled = _scheduled(side, inputs).join(own_side, on=["party_id", "hour"], how="semi")
        if scheduled.is_empty():
            continue
        pieces = staged.tables[KINDS[side]] = _pieces(side, scheduled, inputs, tables)
        staged.not_tested.append(without_bids(scheduled, inputs, TEST))
        for (party_id,), own in pieces.group_by("party_id"):
            tested = run_tests(side, own, own_side.filter(party_id=party_id), inputs.parameters)
            staged.not_tested.extend(_not_tested(tested))
            if tested.penalty.measure_applies:
                findings.append(_finding(party_id, tested))
    staged.findings.append(pl.DataFrame(findings, FINDINGS))
    return staged


def offers(inputs: Inputs, tables: Tables) -> Offers:
    automatic = tables[automated.KIND].filter(IS_APPLIED, market=Market.DA.value).select(BID)
    mitigated = pl.concat([automatic, inputs.records["day_ahead_default_bids"].select(BID)])
    return Offers(inputs.bids, tables["levels"], mitigated, inputs.resources)


def without_bids(scheduled: pl.DataFrame, inputs: Inputs, test: str) -> pl.DataFrame:
    in_both = inputs.bids.group_by(HOURS).agg(pl.col("market").n_unique()).filter(market=len(Market))
    return _untested(scheduled.join(in_both, on=HOURS, how="anti"), pl.lit(NO_BID), test)


def _with_prices(positions: pl.DataFrame, prices: pl.DataFrame) -> pl.DataFrame:
    located = positions.with_columns(ptid=pl.col("zone").replace_strict(ZONE_PTIDS, return_dtype=pl.Int64))
    for market in Market:
        lbmp = prices.filter(market=market.value).select("ptid", "hour", **{f"{market.lower()}_lbmp": "lbmp"})
        located = located.join(lbmp, on=["ptid", "hour"], how="left")
    return located.drop("ptid", "bid_kw").sort("party_id", "side", "hour", "zone")


def _scheduled(side: Side, inputs: Inputs) -> pl.DataFrame:
    resources = inputs.resources
    if side == Side.SUPPLY:
        # 23.4.7.2.2 names Generators alone.
        lines = inputs.records["controllable_lines"]
        resources = resources.filter("withdrawal_eligible").join(lines, on="resource_id", how="anti")
    zones = {ptid: zone for zone, ptid in ZONE_PTIDS.items()}
    owners = resources.select(
        "resource_id", "party_id", zone=pl.col("zone_ptid").replace_strict(zones, return_dtype=pl.String)
    )
    return bid_changes.scheduled_day_ahead(side, inputs.schedules).join(owners, on="resource_id")


def _pieces(side: Side, scheduled: pl.DataFrame, inputs: Inputs, tables: Tables) -> pl.DataFrame:
    """A bid that has already been justified to the ISO is its own level."""
    in_real_time = {"market": Market.RT.value}
    constrained = inputs.constrained_hours.filter(**in_real_time)
    excused = inputs.excused_bids.filter(**in_real_time, component=COMPONENT[side].value)
    return (
        bid_changes.changed(side, scheduled, offers(inputs, tables), inputs.parameters)
        .join(scheduled, on=HOURS)
        .join(constrained.select(*HOURS, "area_threshold", "threshold_known"), on=HOURS, how="left")
        .join(excused.select(*HOURS, is_excused=True), on=HOURS, how="left")
        .with_columns(
            pl.col("threshold_known").fill_null(True),
            level=pl.when("is_excused").then("rt_price").otherwise("reference"),
        )
        .drop("is_excused")
        .sort(bid_changes.PIECE)
    )


def _not_tested(tested: Tested) -> list[pl.DataFrame]:
    unsure = pl.when(pl.col("level").is_null()).then(pl.lit(NO_LEVEL)).otherwise(pl.lit(NO_AREA_THRESHOLD))
    return [
        _untested(tested.pieces.filter(pl.col("fails").is_null()), unsure, TEST),
        _untested(tested.failing.join(tested.unpriced, on="hour", how="semi"), pl.lit(NO_PRICE), TEST),
    ]


def _untested(hours: pl.DataFrame, reason: pl.Expr, test: str) -> pl.DataFrame:
    return hours.select(*HOURS, market=pl.lit(Market.RT.value), test=pl.lit(test), reason=reason)


def _finding(party_id: int, tested: Tested) -> dict[str, Any]:
    at_least = "at least " if tested.unpriced.height else ""
    resources = wording.count(len(tested.resource_ids), "resource")
    return {
        "kind": KINDS[tested.side],
        "party_id": party_id,
        "subject": f"Fleet with {tested.side.label}",
        "market": Market.RT.value,
        "hours": tested.failing["hour"].n_unique(),
        "extent": f"{resources}; a penalty of {at_least}{wording.money(tested.penalty.amount)}",
        "amount": tested.penalty.amount,
    }
