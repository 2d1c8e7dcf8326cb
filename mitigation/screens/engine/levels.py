"""A day's reference levels, from the days before it."""

from itertools import groupby
from typing import NamedTuple

import polars as pl

from mitigation.market import store
from mitigation.market.models import DataKind, DayFile
from mitigation.rules import observations, reference_levels
from mitigation.rules.fuel import fuel_adjusted, fuel_indices
from mitigation.screens.inputs import Inputs


class Observed(NamedTuple):
    bids: pl.DataFrame
    prices: pl.DataFrame


class History:
    """Remembers each past day's observations, so that a range of days reads its shared history once."""

    def __init__(self) -> None:
        self._days: dict[tuple[object, ...], Observed] = {}
        self._resources = pl.DataFrame()

    def observed(self, inputs: Inputs) -> list[Observed]:
        known = self._days if self._resources.equals(inputs.resources) else {}
        self._days, self._resources = {}, inputs.resources
        past = [file for file in inputs.day_files if file.market_day < inputs.day]
        for day, grouped in groupby(past, key=lambda file: file.market_day):
            day_files = list(grouped)
            key = (*(file.path for file in day_files), inputs.parameters, day in inputs.holidays)
            self._days[key] = known.get(key) or _observe(day_files, inputs)
        return list(self._days.values()) or [_observe([], inputs)]


def levels_for(inputs: Inputs, history: History) -> pl.DataFrame:
    observed = history.observed(inputs)
    indices = fuel_indices(
        inputs.resources, inputs.records["fuel_prices"], inputs.first_history_day, inputs.day
    )
    bids = fuel_adjusted(pl.concat(day.bids for day in observed).lazy(), indices)
    prices = fuel_adjusted(pl.concat(day.prices for day in observed).lazy(), indices)
    unpriced = indices.filter(pl.col("index_now").is_null())["resource_id"]
    return reference_levels.reference_levels(
        inputs.resources,
        reference_levels.bid_based(bids),
        reference_levels.lbmp_based(prices, inputs.parameters),
        inputs.parameters,
    ).with_columns(fuel_price_missing=pl.col("resource_id").is_in(unpriced.implode()))


def _observe(day_files: list[DayFile], inputs: Inputs) -> Observed:
    schedules = store.read(day_files, DataKind.SCHEDULES)
    bids, prices = store.read(day_files, DataKind.BIDS), store.read_prices(day_files)
    return Observed(
        *pl.collect_all(
            [
                observations.accepted_bids(bids, schedules, inputs.holidays, inputs.parameters),
                observations.dispatched_prices(schedules, inputs.resources, prices, inputs.parameters),
            ]
        )
    )
