"""The days before a market day, as observations."""

from collections.abc import Collection, Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

import polars as pl

from mitigation.core import threads
from mitigation.market import store
from mitigation.market.models import DataKind, DayFile
from mitigation.rules import observations, start_ups
from mitigation.rules.bidding import Bidding
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.observations import COUNTS, DAY, LBMP
from mitigation.rules.terms import Component, Market
from mitigation.screens.inputs import Inputs, bidding_in

# Enough to spare the cost of a query for each day, and few enough to keep a large fleet's curves small.
ROWS_READ_TOGETHER = 600_000
# Ranking observations takes several times the memory that holding them does.
ROWS_RANKED_TOGETHER = 250_000
# Held as codes in observations, which halves both their size and the time to join and group them.
NAMES = ["resource_id", "market", "component"]


class Past(NamedTuple):
    """What is kept of past days. Every frame has `day`."""

    bids: pl.DataFrame
    prices: pl.DataFrame
    # A start-up is judged by its down time, which reaches across days. Only hours that bear on it are kept.
    schedules: pl.DataFrame
    start_ups: pl.DataFrame
    min_runs: pl.DataFrame


class History:
    """Remembers each past day's observations, so that a range of days reads its shared history once."""

    def __init__(self, *, keep_excluded: bool = False) -> None:
        self._keep_excluded = keep_excluded
        self._past: Past | None = None
        # What all of it was judged by, and what each day's part was.
        self._basis: object = None
        self._sources: dict[date, object] = {}

    def past(self, inputs: Inputs) -> Past:
        before = (file for file in inputs.day_files if file.market_day < inputs.day)
        files = {day: list(held) for day, held in groupby(before, key=lambda file: file.market_day)}
        sources: dict[date, object] = {
            day: ([file.path for file in held], day in inputs.holidays) for day, held in files.items()
        }
        # An analyst's exclusion covers certain hours, so those resources' hours are kept apart.
        hour_by_hour = set(inputs.records["level_exclusions"]["resource_id"])
        places = inputs.resources.select("resource_id", "ptid", "zone_ptid", "withdrawal_eligible").rows()
        basis = (inputs.parameters, places, hour_by_hour)
        known = [day for day in files if basis == self._basis and self._sources.get(day) == sources[day]]

        parts = []
        if self._past and known:
            is_known = pl.col("day").is_in(known)
            all_stay = len(known) == len(self._sources)
            parts.append(self._past if all_stay else Past(*(frame.filter(is_known) for frame in self._past)))
        unread = [held for day, held in files.items() if day not in known]
        with threads.started(
            lambda batch: self._read(batch, inputs, hour_by_hour), _batches(unread)
        ) as reads:
            parts += [read.result() for read in reads]
        self._past = Past(*map(pl.concat, zip(*parts or [self._read([], inputs, ())], strict=True)))
        self._basis, self._sources = basis, sources
        return self._past

    def _read(self, day_files: list[DayFile], inputs: Inputs, hour_by_hour: Collection[str]) -> Past:
        resources, parameters, holidays = inputs.resources, inputs.parameters, inputs.holidays
        needed = [
            file
            for file in day_files
            if self._keep_excluded
            or file.kind != DataKind.BIDS
            or not observations.has_no_counting_hour(file.market_day, holidays)
        ]
        bidding = bidding_in(needed, resources)
        bids = observations.judged_bids(
            bidding,
            resources,
            holidays,
            parameters,
            keep_excluded=self._keep_excluded,
            hour_by_hour=hour_by_hour,
        )
        prices = observations.judged_prices(
            bidding.schedules, resources, store.read_prices(needed), parameters
        )
        judged = [bids, prices if self._keep_excluded else prices.filter(COUNTS)]
        edges = start_ups.ends_of_runs(bidding.schedules)
        starting = edges.lazy().filter("may_start")
        at_starts = [bidding.start_ups, bidding.bid_parameters.select(*RESOURCE_HOUR, "min_run_time")]
        kept = [
            edges.lazy().drop("may_start"),
            *(frame.lazy().join(starting, on=RESOURCE_HOUR, how="semi") for frame in at_starts),
        ]
        return Past(
            *(_coded(frame, resources).collect() for frame in judged),
            *(frame.with_columns(DAY).collect() for frame in kept),
        )


def _coded(observed: pl.LazyFrame, resources: pl.DataFrame) -> pl.LazyFrame:
    codes = [
        pl.Enum(resources["resource_id"]),
        pl.Enum(map(str, Market)),
        pl.Enum([*map(str, Component), LBMP]),
    ]
    return observed.cast(dict(zip(NAMES, codes, strict=True)))


def spelled_out(coded: pl.DataFrame) -> pl.DataFrame:
    return coded.cast({name: pl.String for name in NAMES if name in coded})


def _batches(days: list[list[DayFile]]) -> list[list[DayFile]]:
    batches: list[list[DayFile]] = []
    for day_files in days:
        if not batches or sum(file.rows for file in batches[-1]) >= ROWS_READ_TOGETHER:
            batches.append([])
        batches[-1] += day_files
    return batches


def days_with_schedules(inputs: Inputs) -> set[date]:
    return {file.market_day for file in inputs.day_files if file.kind == DataKind.SCHEDULES}


class Observed(NamedTuple):
    """Judged, and not yet adjusted for fuel. Their NAMES are coded."""

    bids: pl.DataFrame
    prices: pl.DataFrame

    def in_parts(self, indices: pl.DataFrame) -> Iterator[list[pl.DataFrame]]:
        """The bids, prices and fuel `indices` of a few resources at a time."""
        frames = [*self, indices.cast({name: self.bids.schema[name] for name in NAMES if name in indices})]
        parts = max(frame.height for frame in self) // ROWS_RANKED_TOGETHER + 1
        places = [frame["resource_id"].to_physical() % parts for frame in frames]
        for part in range(parts):
            yield [frame.filter(place == part) for frame, place in zip(frames, places, strict=True)]


def observed(inputs: Inputs, past: Past) -> Observed:
    bids = past.bids
    if not past.start_ups.is_empty():
        starting = Bidding(start_ups=past.start_ups, bid_parameters=past.min_runs, schedules=past.schedules)
        starts = observations.judged_start_ups(starting, days_with_schedules(inputs), inputs.parameters)
        bids = pl.concat([bids, _coded(starts, inputs.resources).collect()])
    exclusions = inputs.records["level_exclusions"]
    return Observed(
        observations.with_analysts_exclusions(bids, exclusions),
        observations.with_analysts_exclusions(past.prices, exclusions),
    )
