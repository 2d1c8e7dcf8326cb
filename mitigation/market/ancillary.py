"""Day-ahead prices of reserves and regulation."""

from datetime import date, datetime

import polars as pl
from django.db.models import Max
from django.utils import timezone

from mitigation.market import store
from mitigation.market.layouts.zonal import ANCILLARY_PRICES
from mitigation.market.models import DayFile
from mitigation.rules.terms import Component

# Both kinds of 30-minute reserve clear at one price.
PRICED_AS = {
    Component.SPIN_10: "spin_10",
    Component.NON_SYNC_10: "non_sync_10",
    Component.SPIN_30: "reserve_30",
    Component.NON_SYNC_30: "reserve_30",
    Component.REGULATION: "regulation",
}


def latest_day() -> date:
    held = DayFile.objects.filter(kind=ANCILLARY_PRICES).aggregate(day=Max("market_day"))
    return held["day"] or timezone.localdate()


def prices_on(day: date, zone: str = "") -> pl.DataFrame:
    prices = store.read(store.current_files(day, day), ANCILLARY_PRICES).sort("hour", "zone")
    return prices.filter(zone=zone) if zone else prices


def clearing_prices(day: date, zone: str, component: Component) -> dict[datetime, int]:
    return dict(prices_on(day, zone).select("hour", PRICED_AS[component]).rows())
