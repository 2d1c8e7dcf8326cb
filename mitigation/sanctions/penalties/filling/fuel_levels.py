"""The day's bids, tested again at the higher of the two levels of 23.4.3.3.3."""

from dataclasses import dataclass, replace

import polars as pl

from mitigation.rules import fuel, fuel_tests
from mitigation.rules.bid_curves import LEVEL_KEY
from mitigation.rules.economic_withholding import failing_hours
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.terms import Component, Market
from mitigation.rules.units import MICRODOLLARS_PER_DOLLAR
from mitigation.sanctions.penalties.worksheet import ActualCosts
from mitigation.screens.engine.economic_withholding import conduct_tables
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.history import History
from mitigation.screens.engine.levels import level_tables, narrowed
from mitigation.screens.engine.stage import Tables
from mitigation.screens.inputs import Inputs

BLOCK = [*BID, "from_kw"]


@dataclass(frozen=True)
class Retest:
    levels: pl.DataFrame
    # Each energy block and minimum generation bid, with `level_actual` and `level_without`.
    blocks: pl.DataFrame
    start_ups: pl.DataFrame
    failing: pl.DataFrame
    zero_threshold_hours: pl.DataFrame


def retest(inputs: Inputs, costs: dict[str, ActualCosts], market: str) -> Retest:
    few, history = narrowed(inputs, costs), History()
    bidding = few.bidding
    at_issue = pl.col("resource_id").is_in(list(costs)) & (pl.col("market") == market)

    def tested(version: Inputs) -> Tables:
        tables = level_tables(version, history, bidding)
        tables |= conduct_tables(version, tables, bidding, inputs.constrained_hours)
        return {name: tables[name].filter(at_issue) for name in ("levels", "conduct", "start_up_conduct")}

    actual, without = tested(_at_actual_costs(few, costs)), tested(_without_submissions(few, costs))
    zero = fuel_tests.zero_threshold_hours(inputs.schedules, inputs.resources).filter(at_issue)

    def higher(name: str, key: list[str]) -> pl.DataFrame:
        return fuel_tests.at_higher_level(actual[name], without[name], key)

    blocks = fuel_tests.with_zero_thresholds(higher("conduct", BLOCK), zero)
    for name, tables in (("level_actual", actual), ("level_without", without)):
        level = tables["conduct"].select(*BLOCK, pl.col("reference").alias(name))
        blocks = blocks.join(level, on=BLOCK, how="left", nulls_equal=True)
    start_ups = fuel_tests.with_zero_thresholds(higher("start_up_conduct", RESOURCE_HOUR), zero)
    start_ups = start_ups.with_columns(component=pl.lit(Component.START_UP.value))
    failing = pl.concat(map(failing_hours, (blocks, start_ups))).join(inputs.excused_bids, on=BID, how="anti")
    return Retest(higher("levels", LEVEL_KEY), blocks, start_ups, failing, zero)


def _at_actual_costs(inputs: Inputs, costs: dict[str, ActualCosts]) -> Inputs:
    paid = [
        (resource_id, market.value, inputs.day, int(actual.fuel_price * MICRODOLLARS_PER_DOLLAR))
        for resource_id, actual in costs.items()
        for market in Market
        if actual.fuel_price is not None
    ]
    submissions = pl.concat([_accurate(inputs, costs), pl.DataFrame(paid, fuel.SUBMISSIONS, orient="row")])
    opportunity = {
        key: each.opportunity_cost for key, each in costs.items() if each.opportunity_cost is not None
    }
    return _changed(inputs, submissions, inputs.records["cost_levels"], opportunity)


def _without_submissions(inputs: Inputs, costs: dict[str, ActualCosts]) -> Inputs:
    """A fuel price that was agreed into a cost-based level gives way to the index, as a submitted one does."""
    on_index = pl.when(~_misstated_fuel(costs)).then("fuel_price")
    opportunity = {
        key: each.earlier_opportunity_cost for key, each in costs.items() if each.opportunity_cost is not None
    }
    levels = inputs.records["cost_levels"].with_columns(fuel_price=on_index)
    return _changed(inputs, _accurate(inputs, costs), levels, opportunity)


def _misstated_fuel(costs: dict[str, ActualCosts]) -> pl.Expr:
    return pl.col("resource_id").is_in([key for key, each in costs.items() if each.fuel_price is not None])


def _accurate(inputs: Inputs, costs: dict[str, ActualCosts]) -> pl.DataFrame:
    return inputs.records["fuel_submissions"].filter(
        ~(_misstated_fuel(costs) & (pl.col("day") == inputs.day))
    )


def _changed(
    inputs: Inputs, submissions: pl.DataFrame, cost_levels: pl.DataFrame, opportunity: dict[str, int]
) -> Inputs:
    stated = pl.col("opportunity_cost")
    corrected = pl.col("resource_id").replace_strict(opportunity, default=stated, return_dtype=pl.Int64)
    if opportunity:
        per_mwh = pl.col("component").is_in([Component.ENERGY.value, Component.MIN_GEN.value])
        cost_levels = cost_levels.with_columns(
            opportunity_cost=pl.when(per_mwh & (stated != 0)).then(corrected).otherwise(stated)
        )
    return replace(
        inputs, records=inputs.records | {"fuel_submissions": submissions, "cost_levels": cost_levels}
    )
