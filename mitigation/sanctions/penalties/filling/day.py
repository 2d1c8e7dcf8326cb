"""The market data that a worksheet is filled from."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

import polars as pl

from mitigation.accounts.affiliations import affiliates_on
from mitigation.market import store
from mitigation.market.models import DataKind, DayFile, Resource
from mitigation.rules import wording
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.penalty_grounds import WITH_AFFILIATES
from mitigation.rules.terms import LOAD_ZONES, Market
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.figures import BY_ZONE, figures_of
from mitigation.sanctions.penalties.worksheet import Row
from mitigation.screens.models import Run


@dataclass
class MarketDay:
    """A case's market day, as it is held now."""

    case: PenaltyCase
    notes: list[str] = field(default_factory=list)

    @cached_property
    def run(self) -> Run | None:
        return Run.objects.filter(market_day=self.case.market_day).first()

    @cached_property
    def fleet(self) -> pl.DataFrame:
        """The resources of the party and its Affiliates on the day."""
        case = self.case
        parties = [case.party_id, *(party.pk for party in affiliates_on(case.party, case.market_day))]
        return store.resources(case.market_day).filter(pl.col("party_id").is_in(parties))

    @cached_property
    def own(self) -> list[str]:
        own = self.fleet.filter(party_id=self.case.party_id)["resource_id"].to_list()
        return [*own, *self.facilities]

    @cached_property
    def facilities(self) -> list[str]:
        """The party's transmission facilities that the screen found withheld."""
        if self.run is None:
            return []
        found = self.run.findings.filter(kind=Conduct.TRANSMISSION_WITHHOLDING, party=self.case.party_id)
        return sorted(found.values_list("subject", flat=True))

    @cached_property
    def names(self) -> dict[str, str]:
        """Whatever a row may be about."""
        if self.case.formula in BY_ZONE:
            return {zone: zone for zone in LOAD_ZONES}
        ids = self.fleet["resource_id"].to_list() if self.case.formula in WITH_AFFILIATES else self.own
        resources = Resource.objects.filter(pk__in=ids)
        return dict(resources.values_list("pk", "name")) | {name: name for name in self.facilities}

    def table(self, name: str, subjects: list[str] | None = None) -> pl.DataFrame:
        """The rows of a table of the day's screen that are in the case's market and, by default, the party's own."""
        assert self.run
        wanted = pl.col("resource_id").is_in(self.own if subjects is None else subjects)
        return self.run.table(name).filter(wanted, market=self.case.market)

    def row(self, subject: str, hour: datetime | None, **figures: int | None) -> Row:
        """With its prices and schedules looked up, where they are not given."""
        held = (self._looked_up(subject, hour) if hour else {}) | figures
        names = [figure.name for figure in figures_of(self.case.formula, daily=hour is None)]
        return Row(
            subject=subject,
            hour=hour,
            name=self.names.get(subject, subject),
            is_own=self.case.formula in BY_ZONE or subject in self.own,
            figures={name: held.get(name) for name in names},
        )

    def scheduled(self, resource_id: str, market: str, hour: datetime) -> int | None:
        """On a day with schedules, an hour with no row is 0 MW."""
        if schedule := self._schedules.get((resource_id, market, hour)):
            return int(schedule["scheduled_kw"])
        return None if self._every_schedule.is_empty() else 0

    def _looked_up(self, subject: str, hour: datetime) -> dict[str, int | None]:
        price = self._price(subject, self.case.market, hour)
        dispatched = self._schedules.get((subject, Market.RT, hour))
        real_time = self.scheduled(subject, Market.RT, hour)
        return {
            "lbmp": price.get("lbmp"),
            "congestion": price.get("congestion"),
            "da_lbmp": self._price(subject, Market.DA, hour).get("lbmp"),
            "da_mw": self.scheduled(subject, Market.DA, hour),
            "rt_mw": real_time,
            "actual_mw": dispatched["actual_kw"] if dispatched else real_time,
        }

    def _price(self, subject: str, market: str, hour: datetime) -> dict[str, Any]:
        """23.4.3.3.1.2: at the bus, or in the zone where the bus has none."""
        held = (self._prices.get((ptid, market, hour)) for ptid in self._ptids.get(subject, ()))
        return next(filter(None, held), {})

    @cached_property
    def _ptids(self) -> dict[str, list[int]]:
        if self.case.formula in BY_ZONE:
            return {zone: [ptid] for zone, ptid in LOAD_ZONES.items()}
        located = self.fleet.select("resource_id", "ptid", "zone_ptid").rows()
        return {resource_id: list(filter(None, ptids)) for resource_id, *ptids in located}

    @cached_property
    def _files(self) -> list[DayFile]:
        return store.current_files(self.case.market_day, self.case.market_day)

    @cached_property
    def _prices(self) -> dict[Any, dict[str, Any]]:
        wanted = [ptid for ptids in self._ptids.values() for ptid in ptids]
        return keyed(
            store.read_prices(self._files).filter(pl.col("ptid").is_in(wanted)), "ptid", "market", "hour"
        )

    @cached_property
    def _every_schedule(self) -> pl.DataFrame:
        return store.read(self._files, DataKind.SCHEDULES)

    @cached_property
    def _schedules(self) -> dict[Any, dict[str, Any]]:
        of_fleet = self._every_schedule.join(self.fleet, on="resource_id", how="semi")
        return keyed(of_fleet, "resource_id", "market", "hour")

    def note_source(self) -> None:
        day = wording.day(self.case.market_day)
        self.notes.append(
            f"Filled from the screen of {day} made on {wording.moment(self.run.screened_at)}."
            if self.run
            else f"{day} has not been screened, so the hours of conduct have to be entered."
        )


def keyed(frame: pl.DataFrame, *key: str) -> dict[Any, dict[str, Any]]:
    """Each row by its key. Of several, the last."""
    return {tuple(row[name] for name in key): row for row in frame.iter_rows(named=True)}
