"""Grows an installation that holds December 2019 into a larger fleet with a longer past.

    python -m benchmarks.fleet_data RESOURCES FIRST_DAY LAST_DAY

Each added resource copies a real one's bids and schedules with its prices shifted, and each day copies a real day
four weeks, or a multiple of that, away. The files go straight into the store, since the import is not what is timed.
"""

import os
import sys
from datetime import date, timedelta

import django
import polars as pl

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mitigation.settings.service")
django.setup()

from mitigation.accounts.models import MarketParty  # noqa: E402
from mitigation.core import files  # noqa: E402
from mitigation.market import store  # noqa: E402
from mitigation.market.models import DataKind, DayFile, FuelPrice, Ownership, Resource  # noqa: E402
from mitigation.rules.market_time import days_from  # noqa: E402

FIRST_REAL_DAY, CYCLE_DAYS = date(2019, 12, 2), 28
CENTS_BETWEEN_COPIES = 7


def real_day(day: date) -> date:
    return FIRST_REAL_DAY + timedelta(days=(day - FIRST_REAL_DAY).days % CYCLE_DAYS)


def add_resources(wanted: int) -> pl.DataFrame:
    """Each resource, with the real one that it copies. Each round of copies has Market Parties of its own."""
    real = list(Resource.objects.exclude(pk__contains="-").order_by("pk"))
    owners = {entry.resource_id: entry.party for entry in Ownership.objects.select_related("party")}
    rows, resources, ownerships = [], [], []
    parties = {party.name: party for party in MarketParty.objects.all()}
    for number in range(wanted):
        copy, source = number // len(real), real[number % len(real)]
        rows.append((source.pk, f"{source.pk}-{copy}" if copy else source.pk, copy * CENTS_BETWEEN_COPIES))
        if rows[-1][1] not in owners:
            name = f"{owners[source.pk].name}-{copy}"
            parties[name] = parties.get(name) or MarketParty.objects.create(name=name)
            same = {field.name: getattr(source, field.name) for field in Resource._meta.fields}
            resources.append(Resource(**same | {"id": rows[-1][1], "name": f"{source.name}-{copy}"}))
            ownerships.append(Ownership(resource=resources[-1], party=parties[name], reason="Benchmark"))
    Resource.objects.bulk_create(resources)
    Ownership.objects.bulk_create(ownerships)
    return pl.DataFrame(rows, ["resource_id", "copy_id", "shift"], orient="row")


def for_the_fleet(rows: pl.DataFrame, kind: str, fleet: pl.DataFrame) -> pl.DataFrame:
    if "resource_id" not in rows:
        return rows
    copies = rows.join(fleet, on="resource_id").with_columns(resource_id="copy_id")
    if kind == DataKind.BIDS:
        copies = copies.with_columns(pl.col("curve_price") + pl.col("shift"))
    return copies.select(rows.columns).sort("resource_id", "market", "hour")


def add_days(days: list[date], fleet: pl.DataFrame) -> None:
    for source in DayFile.objects.filter(market_day__in=set(map(real_day, days)), version=1):
        rows = for_the_fleet(store.read([source], source.kind), source.kind, fleet)
        moved = {
            day: rows.with_columns(pl.col(pl.Datetime("us", "UTC")) + (day - source.market_day))
            for day in days
            if real_day(day) == source.market_day
        }
        DayFile.objects.bulk_create(
            DayFile(
                kind=source.kind,
                market_day=day,
                version=2,
                path=files.keep_frame(f"market/{source.kind}", frame),
                rows=frame.height,
                parts=source.parts,
                hours=source.hours,
                source_id=source.source_id,
            )
            for day, frame in moved.items()
        )


def add_fuel_prices(days: list[date]) -> None:
    """A price for every day, each a little different, so that no past bid escapes adjustment."""
    latest = {price.fuel_index: price.microdollars for price in FuelPrice.objects.order_by("day")}
    FuelPrice.objects.bulk_create(
        (
            FuelPrice(fuel_index=index, day=day, microdollars=price + day.toordinal() % 97 * 1000)
            for index, price in latest.items()
            for day in days
        ),
        ignore_conflicts=True,
    )


if __name__ == "__main__":
    added_days = days_from(*map(date.fromisoformat, sys.argv[2:4]))
    add_days(added_days, add_resources(int(sys.argv[1])))
    add_fuel_prices(added_days)
