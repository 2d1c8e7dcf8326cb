"""The time stamps of NYISO's price and load files, which are Eastern clock times."""

from datetime import timedelta

import polars as pl

from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE, Row
from mitigation.rules import wording
from mitigation.rules.market_time import EASTERN, market_day_of

EARLY, LATE, START, END = pl.col("early"), pl.col("late"), pl.col("start"), pl.col("end")
USUAL_INTERVAL = timedelta(minutes=5)
LONGEST_INTERVAL = timedelta(minutes=15)


def with_instants(table: Table, name: str) -> pl.DataFrame:
    """Settle the autumn day's repeated times: by the zone if there is one, else by order within each PTID."""
    rows = table.rows.unnest("stamp")
    if "zone" in rows.columns:
        zone = pl.col("zone")
        rows = rows.with_columns(
            early=pl.when(zone == "EST").then(LATE).otherwise(EARLY),
            late=pl.when(zone == "EDT").then(EARLY).otherwise(LATE),
        )
    is_repeated = EARLY != LATE
    if rows.filter(is_repeated).is_empty():
        return rows.with_columns(EARLY.alias(name))

    series = ["ptid", "day"]
    goes_back = pl.col("goes_back")
    rows = (
        rows.with_columns(day=market_day_of(EARLY))
        .with_columns(goes_back=(EARLY.shift() >= EARLY).over(series).fill_null(False))
        .with_columns(
            is_clear=((goes_back.sum() == 1) & (goes_back & is_repeated & is_repeated.shift()).any()).over(
                series
            ),
            instant=pl.when(goes_back.cum_sum().over(series) > 0).then(LATE).otherwise(EARLY),
        )
    )
    is_unclear = is_repeated & ~pl.col("is_clear")
    # Where rows were set aside for other faults, the order of the rest shows nothing.
    if table.rows.height == table.rows_in_file:
        unclear = rows.filter(is_unclear).unique(series, keep="first", maintain_order=True)
        table.report.refuse_rows(unclear, table.layout.columns[0].heading, _which_hour, most=1)
    return rows.filter(~is_unclear).rename({"instant": name})


def _which_hour(row: Row) -> str:
    return (
        f"The 01:00 hour came twice on {wording.day(row['day'])}, but PTID {row['ptid']} does not "
        "have it twice and in time order, so nothing tells which of the two this row is. "
        "Use the file as NYISO published it."
    )


def actual_intervals(table: Table, rows: pl.DataFrame) -> pl.DataFrame:
    """Give each row its `start`, and leave out forecasts and the rows that follow a gap.

    All PTIDs share the dispatch intervals, so a row that one of them lacks is a gap, not a longer interval.
    """
    day = market_day_of(END - timedelta(microseconds=1))
    midnight = (
        pl.col("day").cast(pl.Datetime("us")).dt.replace_time_zone(EASTERN.key).dt.convert_time_zone("UTC")
    )
    # Until a day is over, NYISO ends its file with look-ahead prices for each quarter of an hour.
    looks_ahead = (END - START > USUAL_INTERVAL) & (END.dt.truncate("15m") == END)
    stamps = (
        rows.group_by("end")
        .agg(pl.col(LINE).min())
        .sort("end")
        .with_columns(day=day)
        .with_columns(start=pl.max_horizontal(END.shift(), midnight))
        .filter(END - START <= LONGEST_INTERVAL)
        .with_columns(is_forecast=(~looks_ahead).cum_sum(reverse=True).over("day") == 0)
    )
    table.report.warn_rows(
        stamps.filter("is_forecast").unique("day", keep="first", maintain_order=True),
        "",
        lambda row: (
            f"The rows after {wording.moment(row['start'])} are 15-minute forecasts, and were left out. "
            "Import the file again once the day is over."
        ),
    )
    return rows.join(stamps.filter(~pl.col("is_forecast")).select("start", "end"), "end")
