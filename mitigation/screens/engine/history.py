"""The days before a market day, as observations."""

from datetime import date
from itertools import groupby
from typing import NamedTuple

import polars as pl

from mitigation.market import store
from mitigation.market.layouts.bid_components import ANCILLARY_AWARDS, BID_PARAMETERS, START_UP_BIDS
from mitigation.market.models import DataKind, DayFile
from mitigation.rules import observations
from mitigation.rules.bidding import Bidding
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.observations import DAY
from mitigation.rules.terms import Market
from mitigation.screens.inputs import Inputs

# Enough to spare the cost of a query for each day, and few enough to keep a large fleet's curves small.
DAYS_READ_TOGETHER = 10


def bidding_in(day_files: list[DayFile], resources: pl.DataFrame) -> Bidding:
    kinds = [DataKind.BIDS, START_UP_BIDS.kind, BID_PARAMETERS.kind, DataKind.SCHEDULES]
    listed = pl.col("resource_id").is_in(resources["resource_id"].implode())
    bids, start_ups, stated, schedules = (store.read(day_files, kind).filter(listed) for kind in kinds)
    # Any resource's award shows that the day's awards are held.
    return Bidding(bids, start_ups, stated, schedules, store.read(day_files, ANCILLARY_AWARDS.kind))


class Past(NamedTuple):
    """What is kept of past days. Every frame has `day`."""

    bids: pl.DataFrame
    prices: pl.DataFrame
    # A start-up is judged by its down time, which reaches across days.
    schedules: pl.DataFrame
    start_ups: pl.DataFrame
    min_runs: pl.DataFrame
    # The minimum operating levels of the late-day adjustment.
    day_ahead_min_gen: pl.DataFrame


class History:
    """Remembers each past day's observations, so that a range of days reads its shared history once."""

    def __init__(self, *, keep_excluded: bool = False) -> None:
        self._keep_excluded = keep_excluded
        self._days: dict[tuple[object, ...], Past] = {}
        self._resources = pl.DataFrame()

    def past(self, inputs: Inputs) -> Past:
        known = self._days if self._resources.equals(inputs.resources) else {}
        before = (file for file in inputs.day_files if file.market_day < inputs.day)
        files = {day: list(held) for day, held in groupby(before, key=lambda file: file.market_day)}
        keys = {
            day: (day, *(file.path for file in held), inputs.parameters, day in inputs.holidays)
            for day, held in files.items()
        }
        unread = [day for day, key in keys.items() if key not in known]
        for first in range(0, len(unread), DAYS_READ_TOGETHER):
            days = unread[first : first + DAYS_READ_TOGETHER]
            read = self._read([file for day in days for file in files[day]], inputs)
            known |= {keys[day]: Past(*(frame.filter(day=day) for frame in read)) for day in days}
        self._days, self._resources = {key: known[key] for key in keys.values()}, inputs.resources
        return Past(*map(pl.concat, zip(*self._days.values() or [self._read([], inputs)], strict=True)))

    def _read(self, day_files: list[DayFile], inputs: Inputs) -> Past:
        resources, parameters = inputs.resources, inputs.parameters
        bidding = bidding_in(day_files, resources)
        bids = observations.judged_bids(
            bidding, resources, inputs.holidays, parameters, keep_excluded=self._keep_excluded
        )
        prices = observations.judged_prices(
            bidding.schedules, resources, store.read_prices(day_files), parameters
        )
        kept = [
            bidding.schedules,
            bidding.start_ups,
            bidding.bid_parameters.select(*RESOURCE_HOUR, "min_run_time"),
            bidding.bids.select(*RESOURCE_HOUR, "min_gen_kw").filter(market=Market.DA.value),
        ]
        return Past(*pl.collect_all([bids, prices, *(frame.lazy().with_columns(DAY) for frame in kept)]))


def days_with_schedules(inputs: Inputs) -> set[date]:
    return {file.market_day for file in inputs.day_files if file.kind == DataKind.SCHEDULES}


def observed(inputs: Inputs, past: Past) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The judged bids and prices, before any adjustment for fuel."""
    bids = past.bids
    if not past.start_ups.is_empty():
        starting = Bidding(start_ups=past.start_ups, bid_parameters=past.min_runs, schedules=past.schedules)
        starts = observations.judged_start_ups(starting, days_with_schedules(inputs), inputs.parameters)
        bids = pl.concat([bids, starts.collect()])
    exclusions = inputs.records["level_exclusions"]
    return (
        observations.with_analysts_exclusions(bids, exclusions),
        observations.with_analysts_exclusions(past.prices, exclusions),
    )
