"""The monitor's figures, computed when asked for from the latest data."""

from datetime import date
from typing import Any

import polars as pl
from django.db.models import Max
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.core.remembering import remembered
from mitigation.market import store
from mitigation.market.layouts.zonal import ACTUAL_LOAD, BID_LOAD
from mitigation.market.models import DataKind, DayFile
from mitigation.measures.convergence import layouts
from mitigation.rules import convergence, load_shares, zonal_load
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import LOAD_ZONES
from mitigation.tariff.services import parameters_on

Row = dict[str, Any]
PRICES = (DataKind.DA_PRICES, DataKind.RT_PRICES, DataKind.RT_INTERVAL_PRICES)


def latest_priced_day() -> date:
    """Day-ahead prices run ahead, so it is the real-time ones that decide."""
    return latest_day(DataKind.RT_PRICES, DataKind.RT_INTERVAL_PRICES)


def latest_load_day() -> date:
    return latest_day(layouts.KIND)


def latest_day(*kinds: str) -> date:
    today = timezone.localdate()
    held = DayFile.objects.filter(kind__in=kinds, market_day__lte=today)
    return held.aggregate(day=Max("market_day"))["day"] or today


def parameters_for(day: date, averaged_days: int | None = None) -> Parameters:
    parameters = parameters_on(day)
    return parameters.model_copy(update={"convergence_days": averaged_days}) if averaged_days else parameters


def prices(first: date, last: date) -> pl.DataFrame:
    """Of the load zones alone."""
    return _zonal_prices(store.current_files(first, last, *PRICES))


@remembered
def _zonal_prices(day_files: list[DayFile]) -> pl.DataFrame:
    return store.read_prices(day_files).filter(pl.col("ptid").is_in(list(LOAD_ZONES.values())))


def deviations(first: date, last: date, parameters: Parameters) -> pl.DataFrame:
    day_files = store.current_files(convergence.first_day_averaged(first, parameters), last, *PRICES)
    return _deviations(day_files, first, last, parameters)


@remembered
def _deviations(day_files: list[DayFile], first: date, last: date, parameters: Parameters) -> pl.DataFrame:
    return convergence.rolling(convergence.daily_totals(_zonal_prices(day_files)), first, last, parameters)


def deviations_on(day: date) -> pl.DataFrame:
    return deviations(day, day, parameters_on(day))


def load(first: date, last: date) -> pl.DataFrame:
    return _load(store.current_files(first, last, layouts.KIND))


@remembered
def _load(day_files: list[DayFile]) -> pl.DataFrame:
    return store.read(day_files, layouts.KIND)


def shares(first: date, last: date) -> list[Row]:
    """Each Load Serving Entity's load in each zone, with the least scheduled day-ahead first."""
    rows = load_shares.over_period(load(first, last), first, last, parameters_on(last))
    parties = MarketParty.objects.in_bulk(set(rows["party_id"]))
    return [
        row | {"party": parties[row["party_id"]], "first_day": first, "last_day": last}
        for row in rows.sort("da_share", "party_id", "zone", nulls_last=True).iter_rows(named=True)
    ]


def zonal_loads(day: date, parameters: Parameters) -> list[Row]:
    """Over the period for which the prices are averaged."""
    first = convergence.first_day_averaged(day, parameters)
    held = store.current_files(first, day)
    load = zonal_load.over_period(store.read(held, BID_LOAD), store.read(held, ACTUAL_LOAD), first, day)
    prices = deviations(day, day, parameters).select("zone", "percent_deviation", "on_alert")
    period = {"first_day": first, "day": day, "days": parameters.convergence_days}
    return [row | period for row in load.join(prices, "zone", how="left", maintain_order="left").to_dicts()]
