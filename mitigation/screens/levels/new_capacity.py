"""The average peak LBMP that is New Capacity's lowest energy level (23.3.1.4.3)."""

from datetime import date, timedelta

import polars as pl
from dateutil.relativedelta import relativedelta

from mitigation.market import store
from mitigation.market.models import DataKind
from mitigation.rules import frames, wording
from mitigation.rules.entered_levels import peak_average
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import days_from, hours_of, market_day_of
from mitigation.rules.terms import ZONE_PTIDS
from mitigation.tariff.services import designated_calendar


def peak_lbmp(zone: str, commenced_on: date, hours: range, working_days_only: bool) -> int | None:
    first, last = commenced_on - relativedelta(months=12), commenced_on - timedelta(days=1)
    files = [file for file in store.current_files(first, last) if file.kind == DataKind.DA_PRICES]
    in_zone = (store.read([file], file.kind).filter(ptid=ZONE_PTIDS[zone]) for file in files)
    prices = pl.concat([frames.PRICES.to_frame(), *in_zone])
    held = dict(prices.group_by(market_day_of(pl.col("hour"))).len().iter_rows())
    if missing := [day for day in days_from(first, last) if held.get(day) != len(hours_of(day))]:
        raise Refusal(
            f"Day-ahead prices for {zone} are missing on {wording.count(len(missing), 'day')} of the twelve "
            f"months before, the first being {wording.day(missing[0])}. Import them, or enter the average."
        )
    holidays = designated_calendar().holidays_from(first, last) if working_days_only else None
    return peak_average(prices, hours, holidays)
