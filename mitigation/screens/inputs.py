"""Everything that a day's screen reads, gathered now or read back from a stored run."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import polars as pl

from mitigation.core import files
from mitigation.market import store
from mitigation.market.models import DataKind, DayFile
from mitigation.rules import constrained_areas
from mitigation.rules.parameters import Parameters
from mitigation.screens import relief
from mitigation.tariff.services import designated_calendar, parameters_on


def area_thresholds(day: date) -> pl.DataFrame:
    parameters = parameters_on(day)
    rows = [
        (
            row.area,
            row.market,
            constrained_areas.area_threshold(row.average_price, row.constrained_hours, parameters),
        )
        for row in store.area_thresholds_on(day)
    ]
    return pl.DataFrame(rows, constrained_areas.AREA_THRESHOLDS, orient="row")


@dataclass(frozen=True)
class Record:
    """Rows of the database that a screen reads. They can change, so each run keeps a copy."""

    label: str
    read: Callable[[date], pl.DataFrame]


RECORDS = {
    "resources": Record("the resource list", lambda _day: store.resources()),
    "fuel_prices": Record("fuel prices", store.fuel_prices),
    "area_thresholds": Record("Constrained Area thresholds", area_thresholds),
    "revised_levels": Record("levels revised in consultation", relief.revised_levels),
    "competitive_bids": Record("bids found competitive", relief.competitive_bids),
}


@dataclass(frozen=True)
class Inputs:
    day: date
    parameters: Parameters
    holidays: tuple[date, ...]
    day_files: list[DayFile]
    records: dict[str, pl.DataFrame]

    @classmethod
    def gather(cls, day: date) -> "Inputs":
        parameters = parameters_on(day)
        first = day - timedelta(days=parameters.reference_window_days)
        return cls(
            day,
            parameters,
            tuple(designated_calendar().holidays_from(first, day)),
            store.current_files(first, day),
            {name: record.read(day) for name, record in RECORDS.items()},
        )

    @classmethod
    def from_manifest(cls, day: date, manifest: dict[str, Any]) -> "Inputs":
        return cls(
            day,
            Parameters.model_validate(manifest["parameters"]),
            tuple(map(date.fromisoformat, manifest["holidays"])),
            list(DayFile.objects.filter(pk__in=manifest["day_files"]).order_by("market_day", "kind")),
            {name: files.read_frame(path) for name, path in manifest["records"].items()},
        )

    def keep(self) -> dict[str, Any]:
        """Store the records, and return the manifest from which all of this can be read again."""
        return {
            "parameters": self.parameters.model_dump(mode="json"),
            "holidays": [day.isoformat() for day in self.holidays],
            "day_files": [file.pk for file in self.day_files],
            "records": {name: files.keep_frame("runs", frame) for name, frame in self.records.items()},
        }

    def differences(self, other: "Inputs") -> list[str]:
        changed = {DataKind(file.kind).label.lower() for file in set(self.day_files) ^ set(other.day_files)}
        changed |= {
            RECORDS[name].label for name in RECORDS if not self.records[name].equals(other.records[name])
        }
        if self.parameters != other.parameters:
            changed.add("parameters")
        if self.holidays != other.holidays:
            changed.add("designated holidays")
        return sorted(changed)

    @property
    def first_history_day(self) -> date:
        return self.day - timedelta(days=self.parameters.reference_window_days)

    @property
    def resources(self) -> pl.DataFrame:
        return self.records["resources"]

    @cached_property
    def todays_files(self) -> list[DayFile]:
        return [file for file in self.day_files if file.market_day == self.day]

    @cached_property
    def bids(self) -> pl.DataFrame:
        return store.read(self.todays_files, DataKind.BIDS)

    @cached_property
    def schedules(self) -> pl.DataFrame:
        return store.read(self.todays_files, DataKind.SCHEDULES)

    @cached_property
    def prices(self) -> pl.DataFrame:
        return store.read_prices(self.todays_files)

    @cached_property
    def constraints(self) -> pl.DataFrame:
        return store.read(self.todays_files, DataKind.CONSTRAINTS)

    @cached_property
    def constrained_hours(self) -> pl.DataFrame:
        return constrained_areas.constrained_hours(
            self.resources, self.constraints, self.schedules, self.records["area_thresholds"]
        )
