"""Reading the market data that has been imported."""

from collections.abc import Iterable
from datetime import date

import polars as pl

from mitigation.accounts.affiliations import groups_on
from mitigation.core import files
from mitigation.market.models import AreaThreshold, DataKind, DayFile, FuelPrice, Resource
from mitigation.market.ownership import owners_on
from mitigation.rules import frames
from mitigation.rules.terms import ZONE_PTIDS

SCHEMAS: dict[str, pl.Schema] = {
    DataKind.BIDS: frames.BIDS,
    DataKind.SCHEDULES: frames.SCHEDULES,
    DataKind.DA_PRICES: frames.PRICES,
    DataKind.RT_PRICES: frames.PRICES,
    # Kept by the hour: each hour is the mean of its intervals, weighted by seconds.
    DataKind.RT_INTERVAL_PRICES: frames.PRICES,
    DataKind.CONSTRAINTS: frames.CONSTRAINTS,
}

# The kinds that no daily screen reads.
UNSCREENED: set[str] = set()


def current_files(first: date, last: date, *only_kinds: str) -> list[DayFile]:
    """The latest version of each kind for each day, from one query so that an import is seen whole."""
    versions = DayFile.objects.filter(market_day__range=(first, last)).order_by(
        "market_day", "kind", "version"
    )
    if only_kinds:
        versions = versions.filter(kind__in=only_kinds)
    return list({(file.market_day, file.kind): file for file in versions}.values())


def files_to_screen(first: date, last: date) -> list[DayFile]:
    return [file for file in current_files(first, last) if file.kind not in UNSCREENED]


def read(day_files: Iterable[DayFile], kind: str) -> pl.DataFrame:
    paths = [file.path for file in day_files if file.kind == kind]
    rows = files.read_frames(paths) if paths else SCHEMAS[kind].to_frame()
    # A constraint that crosses midnight is held whole under each of its days.
    return rows.unique(maintain_order=True) if kind == DataKind.CONSTRAINTS else rows


def read_prices(day_files: list[DayFile]) -> pl.DataFrame:
    """Hourly prices in both markets. A published real-time hour is preferred to our mean of intervals."""
    published = read(day_files, DataKind.RT_PRICES)
    averaged = read(day_files, DataKind.RT_INTERVAL_PRICES).join(published, on=["ptid", "hour"], how="anti")
    return pl.concat([read(day_files, DataKind.DA_PRICES), published, averaged])


def resources(day: date) -> pl.DataFrame:
    """With the Market Parties and affiliate groups of the day."""
    listed = Resource.objects.order_by("pk").values_list(named=True)
    owners, groups = owners_on(day), groups_on(day)
    rows = [
        (
            resource.id,
            owners[resource.id],
            groups.get(owners[resource.id]),
            ZONE_PTIDS[resource.zone],
            resource.ptid,
            resource.capability_kw,
            resource.response_kw_per_min,
            resource.second_rate_above_kw,
            resource.second_kw_per_min,
            resource.third_rate_above_kw,
            resource.third_kw_per_min,
            resource.fuel_index or None,
            resource.constrained_area or None,
            resource.withdrawal_eligible,
            int(share.scaleb(6)) if (share := resource.roundtrip_efficiency) else None,
            resource.outside_control_area,
        )
        for resource in listed
    ]
    return pl.DataFrame(rows, frames.RESOURCES, orient="row")


def fuel_prices(through: date) -> pl.DataFrame:
    rows = FuelPrice.objects.filter(day__lte=through).values_list(*frames.FUEL_PRICES)
    return pl.DataFrame(list(rows), frames.FUEL_PRICES, orient="row")


def area_thresholds_on(day: date) -> list[AreaThreshold]:
    entered = AreaThreshold.objects.filter(effective_from__lte=day)
    return list({(threshold.area, threshold.market): threshold for threshold in entered}.values())
