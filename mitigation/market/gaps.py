"""The hours that a day would still lack, with an import's rows and those already held."""

from datetime import datetime, timedelta
from functools import partial

import polars as pl

from mitigation.market import store
from mitigation.market.gathering import by_keeper
from mitigation.market.keeping import ByDay
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import FileReport, Row
from mitigation.rules import wording
from mitigation.rules.market_time import INSTANT, hours_of, market_day_of

SERIES_NAMED = 3
NOUNS = {"ptid": "PTID"}


def check(tables: list[Table]) -> None:
    for keeper, group in by_keeper(tables).items():
        if isinstance(keeper, ByDay) and keeper.series:
            _check_kind(keeper, group)


def _check_kind(keeper: ByDay, tables: list[Table]) -> None:
    series = keeper.series
    arriving = pl.concat(
        table.rows.lazy().select(series, "hour", table=pl.lit(n)) for n, table in enumerate(tables)
    ).collect()
    seen = arriving.group_by(series, day=market_day_of(pl.col("hour"))).agg(
        pl.col("table").min(), hours=pl.col("hour").n_unique()
    )
    lengths = {day: len(hours_of(day)) for day in seen["day"].unique()}
    short = seen.filter(pl.col("hours") < pl.col("day").replace_strict(lengths))
    if short.is_empty():
        return
    lacking = missing_hours(short.drop("hours"), arriving, series)
    days = set(lacking["day"])
    held = store.read(
        [file for file in store.current_files(min(days), max(days)) if file.market_day in days], keeper.kind
    )
    lacking = lacking.join(held.select(series, "hour"), [series, "hour"], how="anti")
    for (number,), own in lacking.sort("table").group_by("table", maintain_order=True):
        warn(tables[number].report, own, series, f"no {keeper.label.lower()}")


def missing_hours(expected: pl.DataFrame, rows: pl.DataFrame, series: str) -> pl.DataFrame:
    """A row for each `hour` of an expected `day` and series that the rows lack."""
    hours = pl.DataFrame(
        [(day, hour) for day in expected["day"].unique() for hour in hours_of(day)],
        {"day": pl.Date, "hour": INSTANT},
        orient="row",
    )
    return expected.unique().join(hours, "day").join(rows, [series, "hour"], how="anti")


def warn(report: FileReport, lacking: pl.DataFrame, series: str, lack: str) -> None:
    alike = (
        lacking.group_by(series, "day")
        .agg(pl.col("hour").sort())
        .group_by("day", "hour")
        .agg(pl.col(series).sort())
        .sort("day", pl.col(series).list.first())
    )
    report.warn_rows(alike, "", partial(_cause, series, lack))


def _cause(series: str, lack: str, row: Row) -> str:
    noun, names = NOUNS.get(series, series), [str(name) for name in row[series]]
    if len(names) == 1:
        who = f"{noun[0].upper()}{noun[1:]} {names[0]} has"
    else:
        more = [f"{len(names) - SERIES_NAMED:,} more"] if len(names) > SERIES_NAMED else []
        who = f"{len(names):,} {noun}s ({wording.series(names[:SERIES_NAMED] + more)}) have"
    return f"{who} {lack} for {_hours(row['hour'])} on {wording.day(row['day'])}."


def _hours(hours: list[datetime]) -> str:
    runs: list[list[datetime]] = []
    for hour in hours:
        if runs and hour - runs[-1][-1] == timedelta(hours=1):
            runs[-1][1:] = [hour]
        else:
            runs.append([hour])
    spans = wording.series([" to ".join(map(wording.hour, run)) for run in runs])
    return f"the {'hour' if len(hours) == 1 else 'hours'} beginning {spans}"
