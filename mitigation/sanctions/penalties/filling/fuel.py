"""Rows for inaccurate fuel or opportunity cost information (23.4.3.3.3)."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from mitigation.rules import fuel_tests, guarantees, price_estimate, wording
from mitigation.rules.bid_curves import LEVEL_KEY
from mitigation.rules.errors import Refusal
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.fuel_penalty import RealTimeHour
from mitigation.rules.impact_frames import Conduct, Product
from mitigation.rules.terms import Component, Market
from mitigation.sanctions.penalties.filling.day import MarketDay, keyed
from mitigation.sanctions.penalties.filling.fuel_levels import BLOCK, Retest, retest
from mitigation.sanctions.penalties.worksheet import ActualCosts, Row
from mitigation.screens.engine.guarantee import BID, table_name
from mitigation.screens.engine.impact import RISE, estimate_for_bids
from mitigation.screens.inputs import Inputs


def fill(day: MarketDay, stated: dict[str, ActualCosts]) -> Iterator[Row]:
    if not stated:
        raise Refusal("State the actual fuel or opportunity cost of each Generator concerned.")
    costs = {key: each for key, each in stated.items() if not each.is_exempt}
    if not costs:
        return
    if day.run is None:
        raise Refusal(
            f"Screen {wording.day(day.case.market_day)} first: the test starts from the levels used."
        )
    inputs = Inputs.from_manifest(day.case.market_day, day.run.manifest)
    test = retest(inputs, costs, day.case.market)
    _require_levels(day, test, list(costs))
    yield from (_day_ahead if day.case.market == Market.DA else _real_time)(day, inputs, test)
    yield from _guarantees(day, inputs, test)


def _require_levels(day: MarketDay, test: Retest, resource_ids: list[str]) -> None:
    """The ground needs a level that the information raised."""
    both = test.levels.join(day.table("levels"), on=LEVEL_KEY, nulls_equal=True, suffix="_used")
    lower = set(both.filter(pl.col("reference") < pl.col("reference_used"))["resource_id"])
    if same := [day.names.get(key, key) for key in resource_ids if key not in lower]:
        raise Refusal(
            f"No reference level used for {wording.series(same)} was above its updated level, so the information "
            "raised none. Correct its actual costs, or take it out."
        )


def _day_ahead(day: MarketDay, inputs: Inputs, test: Retest) -> Iterator[Row]:
    """Each of the party's Generators that failed or was scheduled, in each hour with a failing bid."""
    failing = test.failing.filter(pl.col("component") != Component.START_UP.value)
    estimates = estimate_for_bids(inputs, {"levels": test.levels}, failing)
    # A rerun of bids that failed as they were tested measures that conduct, not this.
    imported = inputs.sensitivities.filter(
        conduct=Conduct.ECONOMIC_WITHHOLDING.value, product=Product.ENERGY.value
    ).join(failing.join(day.table("failing_bids"), on=BID, how="anti"), on=RESOURCE_HOUR, how="semi")
    binding = set(inputs.binding_hours.filter(market=Market.DA.value).select("area", "hour").rows())
    areas = dict(day.fleet.filter(party_id=day.case.party_id).select("resource_id", "area").rows())

    def stack(resource_id: str, hour: Any) -> tuple[str, Any]:
        area = areas[resource_id]
        return (area if (area, hour) in binding else price_estimate.CONTROL_AREA), hour

    effects = {
        stack(effect["resource_id"], effect["hour"]): effect
        for frame, is_estimate in ((estimates, True), (imported, False))
        for effect in frame.with_columns(rise=RISE, is_estimate=is_estimate)
        .sort("rise")
        .iter_rows(named=True)
    }
    failed = set(failing.select("resource_id", "hour").rows())
    moved = {stack(*key) for key in failed}
    constrained = keyed(inputs.constrained_hours.filter(market=Market.DA.value), "resource_id", "hour")
    zero = set(test.zero_threshold_hours.select("resource_id", "hour").rows())
    for key in ((resource_id, hour) for resource_id in areas for hour in failing["hour"].unique()):
        row = day.row(*key, fails=int(key in failed))
        if key not in failed and not (row.get("da_mw") and stack(*key) in moved):
            continue
        row.area_threshold = 0 if key in zero else constrained.get(key, {}).get("area_threshold")
        if (effect := effects.get(stack(*key))) and (lbmp := row.get("lbmp")) is not None:
            row.figures["lbmp_at_reference"] = lbmp - effect["rise"]
            row.estimated = ["lbmp_at_reference"] if effect["is_estimate"] and effect["rise"] else []
        yield row


def _real_time(day: MarketDay, inputs: Inputs, test: Retest) -> Iterator[Row]:
    day.notes.append(
        "Each hour shows the bid and levels of the block that holds the larger of its two schedules."
    )
    used = day.table("conduct").select(*BLOCK, level_used="reference")
    blocks = test.blocks.join(used, on=BLOCK, how="left", nulls_equal=True).sort("test_kw")
    failing = set(test.failing.select("resource_id", "hour", "component").rows())
    # An hour in which every bid passed can add nothing.
    at_issue = blocks.filter(pl.col("fails").fill_null(True).any().over("hour"))
    for (resource_id, hour), offered in at_issue.group_by("resource_id", "hour"):
        row, bids = day.row(resource_id, hour), offered.to_dicts()
        scheduled = max(row.get("da_mw") or 0, row.get("rt_mw") or 0)
        at_margin = next((bid for bid in bids if bid["test_kw"] >= scheduled), bids[-1])
        fails = [bid for bid in bids if bid["fails"] and (resource_id, hour, bid["component"]) in failing]
        is_tested = fails or all(bid["fails"] is not None for bid in bids)
        row.figures |= {name: at_margin[name] for name in ("level_used", "level_actual", "level_without")}
        row.figures |= {"bid": at_margin["price"], "fails": int(bool(fails)) if is_tested else None}
        row.other_block_has_impact = any(
            _sets_price(bid, row.get("lbmp")) for bid in fails if bid is not at_margin
        )
        yield row


def _sets_price(bid: dict[str, Any], lbmp: int | None) -> bool:
    if lbmp is None or bid["level_used"] is None:
        return False
    hour = RealTimeHour(bid["price"], bid["level_used"], bid["level_actual"], bid["level_without"], 0, 0, 0)
    return fuel_tests.real_time_lbmp_impact(hour, lbmp)


def _guarantees(day: MarketDay, inputs: Inputs, test: Retest) -> Iterator[Row]:
    """Every guarantee of the party's, since the impact test is on its totals."""
    market = Market(day.case.market)
    hours = inputs.guaranteed_hours[market].filter(pl.col("resource_id").is_in(day.own))
    assert day.run
    start_ups = pl.concat([day.table("start_up_conduct"), test.start_ups.drop("component")]).unique(
        RESOURCE_HOUR, keep="last"
    )
    costs = guarantees.hourly_costs(
        hours, test.failing, test.levels, start_ups, inputs.resources, inputs.parameters
    )
    ours = keyed(guarantees.daily_guarantees(costs, inputs.ancillary_revenue), "resource_id")
    screened = keyed(day.run.table(table_name(market, "impact")), "resource_id")
    areas = dict(day.fleet.select("resource_id", "area").rows())
    day.notes.append(
        "Guarantees are the screen’s. Override them with a settlement run’s figures where there is one."
    )
    for (resource_id,), scheduled in hours.group_by("resource_id"):
        received = updated = None
        if (own := ours.get((resource_id,))) and (paid := screened.get((resource_id,))):
            # What the ordinary guarantee test already takes back in real time was not received.
            received = paid["as_bid"] - (paid["adjustment"] if market is Market.RT else 0)
            updated = min(received, max(paid["as_bid"] - own["as_bid"] + own["mitigated"], 0))
        if received != 0 and (received or resource_id in test.failing["resource_id"]):
            row = day.row(resource_id, None, guarantee=received, guarantee_updated=updated)
            row.figures["start_up_fails"] = _start_up_fails(test, scheduled)
            commitments = scheduled["commitment"].to_list()
            row.standard = fuel_tests.standard_for(market, areas[resource_id], commitments, inputs.parameters)
            yield row


def _start_up_fails(test: Retest, scheduled: pl.DataFrame) -> int | None:
    """In the hours in which a Generator's guarantee pays for a start."""
    starts = scheduled.filter(pl.col("starts") > 0).select(RESOURCE_HOUR)
    if starts.join(test.failing.filter(component=Component.START_UP.value), on=RESOURCE_HOUR).height:
        return 1
    return None if starts.join(test.start_ups, on=RESOURCE_HOUR, how="left")["fails"].has_nulls() else 0
