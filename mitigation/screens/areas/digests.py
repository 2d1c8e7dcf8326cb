"""Twelve months of zonal prices and constrained time. Each version of a day's files is read only once."""

from datetime import date
from itertools import groupby
from typing import NamedTuple

import polars as pl

from mitigation.market import store
from mitigation.market.models import DataKind, DayFile
from mitigation.rules import area_history
from mitigation.rules.terms import ZONE_PTIDS
from mitigation.screens.models import DayDigest

KINDS = {DataKind.DA_PRICES, DataKind.RT_PRICES, DataKind.RT_INTERVAL_PRICES, DataKind.CONSTRAINTS}


class PastYear(NamedTuple):
    prices: pl.DataFrame
    constrained: pl.DataFrame


def year_before(day: date) -> PastYear:
    months = area_history.periods(day)
    digests = _digests(
        [file for file in store.current_files(months[0][0], months[-1][1]) if file.kind in KINDS]
    )
    prices = [(past, *row) for past, digest in digests.items() for row in digest.prices]
    constrained = [(past, *row) for past, digest in digests.items() for row in digest.constrained]
    by_day = {**area_history.ZONE_PRICES, "price": pl.List(pl.Int64)}
    return PastYear(
        pl.DataFrame(prices, by_day, orient="row").explode("price"),
        pl.DataFrame(constrained, area_history.CONSTRAINED_DAYS, orient="row"),
    )


def _digests(day_files: list[DayFile]) -> dict[date, DayDigest]:
    days = {day: list(files) for day, files in groupby(day_files, key=lambda file: file.market_day)}
    sources = {day: " ".join(str(file.pk) for file in files) for day, files in days.items()}
    held = DayDigest.objects.in_bulk(sources.values(), field_name="sources")
    made = {key: _digest(day, days[day], key) for day, key in sources.items() if key not in held}
    # Two workers may digest the same day at once, with the same result.
    DayDigest.objects.bulk_create(made.values(), ignore_conflicts=True)
    return {day: held.get(key) or made[key] for day, key in sources.items()}


def _digest(day: date, day_files: list[DayFile], sources: str) -> DayDigest:
    zonal = store.read_prices(day_files).filter(pl.col("ptid").is_in(list(ZONE_PTIDS.values())))
    return DayDigest(
        sources=sources,
        prices=zonal.group_by("market", "ptid").agg("lbmp").rows(),
        constrained=area_history.constrained_time(store.read(day_files, DataKind.CONSTRAINTS), day),
    )
