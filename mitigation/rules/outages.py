"""Which outages and derates excuse MW from the withholding tests (23.3.1.1.2)."""

import polars as pl

from mitigation.rules.intervals import END, START, by_hour
from mitigation.rules.market_time import INSTANT
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Term


class OutageKind(Term):
    FORCED = "forced", "Forced outage"
    MAINTENANCE = "maintenance", "Scheduled maintenance"
    DERATE = "derate", "Derate"


class Standing(Term):
    SCHEDULED = "scheduled", "On the ISO's schedule"
    JUSTIFIED = "justified", "Verified or accepted"
    UNREVIEWED = "unreviewed", "Awaiting review"
    UNJUSTIFIED = "unjustified", "Found unjustified"


EXCUSING = [Standing.SCHEDULED.value, Standing.JUSTIFIED.value]

OUTAGES = pl.Schema(
    {
        # Null for a record that an analyst entered.
        "outage_id": pl.Int64(),
        "resource_id": pl.String(),
        "kind": pl.String(),
        "start": INSTANT,
        "end": INSTANT,
        "kw": pl.Int64(),
        "standing": pl.String(),
    }
)
IS_IMPORTED = pl.col("outage_id").is_not_null()
INTERMITTENT = pl.Schema({"resource_id": pl.String()})


def are_held(outages: pl.DataFrame) -> bool:
    """An import is the whole fleet's. A record entered by hand says nothing of any other generator."""
    return not outages.filter(IS_IMPORTED).is_empty()


@once_when_empty
def unavailable(outages: pl.DataFrame) -> pl.DataFrame:
    """Each resource-hour's `excused_kw` and `out_kw`, which includes it, at their highest in the hour.

    Records in force together add up. One that follows another inside an hour does not add to it.
    """
    key, kw, moment = ["resource_id", "hour"], pl.col("kw"), pl.col("moment")
    hours = by_hour(outages)
    rises = hours.select(*key, moment=pl.max_horizontal(START, "hour")).unique()
    return (
        rises.join(hours, on=key)
        .filter(moment.is_between(START, END, closed="left"))
        .group_by(*key, "moment")
        .agg(excused_kw=kw.filter(pl.col("standing").is_in(EXCUSING)).sum(), out_kw=kw.sum())
        .group_by(key)
        .agg(pl.col("excused_kw", "out_kw").max())
    )


@once_when_empty
def with_outages(hours: pl.DataFrame, outages: pl.DataFrame) -> pl.DataFrame:
    """Add `excused_kw` and `out_kw`, neither above the hour's `capability_kw`."""
    return hours.join(unavailable(outages), on=["resource_id", "hour"], how="left").with_columns(
        pl.col("excused_kw", "out_kw").fill_null(0).clip(upper_bound=pl.col("capability_kw"))
    )
