"""Everything that a day's screen reads, gathered now or read back from a stored run."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import polars as pl

from mitigation.core import files
from mitigation.market import store
from mitigation.market.layouts.bid_components import ANCILLARY_AWARDS, BID_PARAMETERS, START_UP_BIDS
from mitigation.market.models import DataKind, DayFile
from mitigation.market.registry import daily_kinds
from mitigation.rules import constrained_areas, guarantees
from mitigation.rules.bidding import Bidding
from mitigation.rules.parameters import Parameters
from mitigation.rules.price_estimate import Stacks
from mitigation.rules.terms import Market
from mitigation.screens import holds, relief
from mitigation.screens.areas.thresholds import area_figures
from mitigation.screens.layouts import impact
from mitigation.screens.levels import inputs as level_records
from mitigation.screens.outages import inputs as outages
from mitigation.screens.services import safeguards
from mitigation.tariff.services import designated_calendar, parameters_on


@dataclass(frozen=True)
class Record:
    """Rows of the database that a screen reads. They can change, so each run keeps a copy."""

    label: str
    read: Callable[[date], pl.DataFrame]
    from_earlier_runs: bool = False


# Packages further down add theirs at start-up.
RECORDS = {
    "resources": Record("the resource list", store.resources),
    "fuel_prices": Record("fuel prices", store.fuel_prices),
    "area_thresholds": Record("Constrained Area thresholds", area_figures),
    "outages": Record("outages and derates", outages.outages_on),
    "intermittent": Record("intermittent resources", outages.intermittent_on),
    "transmission_operations": Record("transmission operations", outages.transmission_operations_on),
    "cost_levels": Record("agreed and estimated levels", level_records.cost_levels),
    "similar_facilities": Record("similar facilities", level_records.similar_facilities),
    "new_capacity": Record("New Capacity", level_records.new_capacity),
    "level_exclusions": Record("exclusions from reference levels", level_records.level_exclusions),
    "fuel_submissions": Record("fuel submissions", level_records.fuel_submissions),
    "past_min_gen_levels": Record(
        "earlier days' minimum generation levels", level_records.past_min_gen_levels, from_earlier_runs=True
    ),
    "revised_levels": Record("levels revised in consultation", relief.revised_levels),
    "competitive_bids": Record("bids found competitive", relief.competitive_bids),
    "justified_bids": Record("justified bids", safeguards.justified_bids),
    "min_gen_holds": Record(
        "minimum generation held from the day before", holds.carried_into, from_earlier_runs=True
    ),
    "estimate_backing": Record(
        "the consultation with the MMU on the price estimate", safeguards.estimate_backing
    ),
}


def bidding_in(day_files: list[DayFile], resources: pl.DataFrame) -> Bidding:
    kinds = [DataKind.BIDS, START_UP_BIDS.kind, BID_PARAMETERS.kind, DataKind.SCHEDULES]
    listed = pl.col("resource_id").is_in(resources["resource_id"].implode())
    bids, starts, stated, schedules = (store.read(day_files, kind).filter(listed) for kind in kinds)
    # Any resource's award shows that the day's awards are held.
    return Bidding(bids, starts, stated, schedules, store.read(day_files, ANCILLARY_AWARDS.kind))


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
            store.files_to_screen(first, day),
            {name: record.read(day) for name, record in RECORDS.items()},
        )

    @classmethod
    def from_manifest(cls, day: date, manifest: dict[str, Any]) -> "Inputs":
        kept = {name: files.read_frame(path) for name, path in manifest["records"].items()}
        # A kind of record that is newer than the run had no entries then. It is read only for its columns.
        newer = {name: record.read(day).clear() for name, record in RECORDS.items() if name not in kept}
        return cls(
            day,
            Parameters.model_validate(manifest["parameters"]),
            tuple(map(date.fromisoformat, manifest["holidays"])),
            list(DayFile.objects.filter(pk__in=manifest["day_files"]).order_by("market_day", "kind")),
            kept | newer,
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
        changed = {daily_kinds()[file.kind].lower() for file in set(self.day_files) ^ set(other.day_files)}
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
    def bidding(self) -> Bidding:
        """Of listed resources only."""
        return bidding_in(self.todays_files, self.resources)

    @cached_property
    def prices(self) -> pl.DataFrame:
        return store.read_prices(self.todays_files)

    @cached_property
    def constraints(self) -> pl.DataFrame:
        return store.read(self.todays_files, DataKind.CONSTRAINTS)

    @cached_property
    def binding_hours(self) -> pl.DataFrame:
        """Each area's hours with a Shadow Price above zero."""
        return constrained_areas.hours_touched(self.constraints.filter(constrained_areas.is_binding()))

    @cached_property
    def stacks(self) -> Stacks:
        return Stacks(self.bids, self.schedules, self.resources)

    @cached_property
    def guaranteed_hours(self) -> dict[Market, pl.DataFrame]:
        data = (self.bids, self.schedules, self.resources, self.prices)
        return {market: guarantees.guaranteed_hours(market, *data) for market in Market}

    @cached_property
    def area_thresholds(self) -> pl.DataFrame:
        return constrained_areas.area_thresholds(self.records["area_thresholds"], self.parameters)

    @cached_property
    def sensitivities(self) -> pl.DataFrame:
        """A transmission facility's name stands in `resource_id`."""
        of_facilities = store.read(self.todays_files, impact.TRANSMISSION_SENSITIVITIES)
        of_resources = store.read(self.todays_files, impact.SENSITIVITIES)
        return pl.concat([of_resources, of_facilities.rename({"facility": "resource_id"})])

    @cached_property
    def settlements(self) -> pl.DataFrame:
        return store.read(self.todays_files, impact.SETTLEMENTS)

    @cached_property
    def ancillary_revenue(self) -> pl.DataFrame:
        return store.read(self.todays_files, impact.ANCILLARY_REVENUE)

    @cached_property
    def excused_bids(self) -> pl.DataFrame:
        return safeguards.excused(self.records["justified_bids"], self.records["competitive_bids"])

    @cached_property
    def constrained_hours(self) -> pl.DataFrame:
        return constrained_areas.constrained_hours(
            self.resources, self.constraints, self.schedules, self.area_thresholds
        )
