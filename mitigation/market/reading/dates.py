"""Columns of days, months and times."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta, tzinfo
from typing import Any

import polars as pl

from mitigation.core.written.dates import (
    Written,
    as_first_day,
    instants_of,
    only_instant,
    read_written,
    study_dates,
)
from mitigation.market.reading.cells import Cell, Remarked, Style
from mitigation.market.reading.problems import Unreadable, quoted
from mitigation.rules.market_time import EASTERN, INSTANT

EPOCH = datetime.fromtimestamp(0, UTC)
MICROSECOND = timedelta(microseconds=1)


def _remarked(value: Any, written: Written) -> Any:
    return Remarked(value, written.remark) if written.remark else value


class _Dated(Cell):
    def study(self, texts: Iterable[str], style: Style) -> None:
        study_dates(texts, style)


class Day(_Dated):
    dtype = pl.Date()
    form = "Date"

    def read(self, text: str, style: Style) -> Any:
        written = read_written(text, style)
        if written.clock.time() != time():
            raise Unreadable(f"{quoted(text)} has a time of day. Give the date alone.")
        return _remarked(written.clock.date(), written)


class Month(Day):
    form = "Month, or its first day"

    def read(self, text: str, style: Style) -> Any:
        with suppress(Unreadable):
            written = read_written(as_first_day(text), style)
            if (written.clock.day, written.clock.time()) == (1, time()):
                return _remarked(written.clock.date(), written)
        raise Unreadable(f"{quoted(text)} is not a month. Write it as 2025-07.")


class Instant(_Dated):
    dtype: pl.DataType = INSTANT
    form = "Date and time"

    def __init__(self, zone: tzinfo = EASTERN, *, on_the_hour: bool = False) -> None:
        self.zone = zone
        self.on_the_hour = on_the_hour

    def read(self, text: str, style: Style) -> Any:
        written = read_written(text, style)
        early, late = instants_of(written.clock, text, self.zone)
        if self.on_the_hour and (early.minute or early.second):
            raise Unreadable(f"{quoted(text)} is not the beginning of an hour.")
        return _remarked(self._chosen(early, late, text), written)

    def _chosen(self, early: datetime, late: datetime, text: str) -> Any:
        return only_instant(early, late, text)

    def series(self, values: list[Any]) -> pl.Series:
        # Polars takes whole numbers many times faster than datetimes.
        since_epoch = [value and (value - EPOCH) // MICROSECOND for value in values]
        return pl.Series(since_epoch, dtype=pl.Int64).cast(INSTANT)


class ClockTime(Instant):
    """Both instants that a time could be, for a layout that tells the autumn hours apart by other means."""

    dtype = pl.Struct({"early": INSTANT, "late": INSTANT})

    def _chosen(self, early: datetime, late: datetime, text: str) -> Any:
        return early, late

    def series(self, values: list[Any]) -> pl.Series:
        early = super().series([pair and pair[0] for pair in values])
        late = super().series([pair and pair[1] for pair in values])
        return pl.DataFrame({"early": early, "late": late}).to_struct()
