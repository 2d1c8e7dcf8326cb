"""A day's reference levels, from the days before it and from what analysts and parties have entered."""

from collections.abc import Collection
from dataclasses import replace

import polars as pl

from mitigation.rules import components, reference_levels
from mitigation.rules.bidding import Bidding
from mitigation.rules.components import is_one_of
from mitigation.rules.entered_levels import Entered, costed
from mitigation.rules.fuel import adjusted_if_in_dollars, fuel_adjusted, fuel_indices, fuel_prices_by_day
from mitigation.rules.observations import COUNTS
from mitigation.rules.terms import Method
from mitigation.screens.engine.history import History, Observed, observed, spelled_out
from mitigation.screens.engine.stage import Tables
from mitigation.screens.engine.start_hours import start_hours
from mitigation.screens.inputs import Inputs

LEVEL_TABLES = ["levels", "other_levels"]


def level_tables(inputs: Inputs, history: History, today: Bidding | None = None) -> Tables:
    """`levels` has energy, minimum generation and withdrawal, and `other_levels` the remaining components."""
    today = today or inputs.bidding
    past, indices = history.past(inputs), indices_of(inputs)
    judged = observed(inputs, past)
    levels = _levels(inputs, judged, today, indices)
    on_the_curve = is_one_of(*components.ON_THE_CURVE)
    return {
        "levels": levels.filter(on_the_curve).drop("down_hours"),
        "other_levels": levels.filter(~on_the_curve),
        "levels_without_submissions": _without_submissions(inputs, judged, today, levels),
        "start_hours": start_hours(inputs, past, today, levels, indices),
    }


def every_level(tables: Tables) -> pl.DataFrame:
    return pl.concat([tables[name] for name in LEVEL_TABLES], how="diagonal")


def narrowed(inputs: Inputs, resource_ids: Collection[str]) -> Inputs:
    """Only what these resources' levels need: themselves, and the facilities chosen as similar to them."""
    wanted = pl.col("resource_id").is_in(list(resource_ids))
    peers = inputs.records["similar_facilities"].filter(wanted)["peer_id"]
    resources = inputs.resources.filter(wanted | pl.col("resource_id").is_in(peers.implode()))
    return replace(inputs, records=inputs.records | {"resources": resources})


def indices_of(inputs: Inputs) -> pl.DataFrame:
    prices, submissions = inputs.records["fuel_prices"], inputs.records["fuel_submissions"]
    return fuel_indices(inputs.resources, prices, inputs.first_history_day, inputs.day, submissions)


def fuel_today(inputs: Inputs) -> pl.DataFrame:
    prices, submissions = inputs.records["fuel_prices"], inputs.records["fuel_submissions"]
    return fuel_prices_by_day(inputs.resources, prices, submissions, inputs.day, inputs.day)


def entered(inputs: Inputs) -> Entered:
    costs = costed(inputs.records["cost_levels"], fuel_today(inputs))
    return Entered(costs, inputs.records["similar_facilities"], inputs.records["new_capacity"])


def _levels(inputs: Inputs, judged: Observed, today: Bidding, indices: pl.DataFrame) -> pl.DataFrame:
    from_bids, from_lbmps = [], []
    for bids, prices, fuel in judged.in_parts(indices):
        by_bids = reference_levels.bid_based(adjusted_if_in_dollars(bids.lazy().filter(COUNTS), fuel))
        by_lbmps = reference_levels.lbmp_based(
            fuel_adjusted(prices.lazy().filter(COUNTS), fuel), inputs.parameters
        )
        from_bids.append(spelled_out(by_bids.collect()).lazy())
        from_lbmps.append(spelled_out(by_lbmps.collect()).lazy())
    levels = reference_levels.reference_levels(
        inputs.resources, pl.concat(from_bids), pl.concat(from_lbmps), inputs.parameters, entered(inputs)
    )
    where = pl.struct("resource_id", "market")
    unpriced = indices.filter(pl.col("index_now").is_null()).select(where.unique()).to_series()
    lacks_fuel_price = where.is_in(unpriced.implode()) & ~is_one_of(*components.NOT_IN_DOLLARS)
    return _in_use(levels, today).with_columns(fuel_price_missing=lacks_fuel_price)


def _in_use(levels: pl.DataFrame, today: Bidding) -> pl.DataFrame:
    """Most resources never bid most components. The cap alone is a level only for one that bids the reserve."""
    bidders = today.bids.drop_nulls("non_sync_10_price")["resource_id"].implode()
    has_method = pl.any_horizontal(
        pl.col(f"{m}_level").is_not_null() for m in reference_levels.ORDER_OF_METHODS
    )
    is_capped = (pl.col("method") == Method.CAP.value) & pl.col("resource_id").is_in(bidders)
    return levels.filter(
        is_one_of(*components.ON_THE_CURVE) | (pl.col("bid_hours") > 0) | has_method | is_capped
    )


def _without_submissions(
    inputs: Inputs, judged: Observed, today: Bidding, levels: pl.DataFrame
) -> pl.DataFrame:
    """For the fuel penalty (23.4.3.3.3): the levels of each resource with a fuel price for the day, but for it."""
    submissions = inputs.records["fuel_submissions"]
    submitted = submissions.filter(day=inputs.day)
    if submitted.is_empty():
        return levels.clear()
    earlier = {"fuel_submissions": submissions.filter(pl.col("day") < inputs.day)}
    without = narrowed(replace(inputs, records=inputs.records | earlier), set(submitted["resource_id"]))
    levels = _levels(without, judged, today, indices_of(without))
    return levels.join(submitted, on=["resource_id", "market"], how="semi", maintain_order="left")
