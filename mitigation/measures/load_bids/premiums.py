"""Each market day's premium under a measure, from the latest load, prices and waivers."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any

import polars as pl
from django.utils import timezone

from mitigation.core import files
from mitigation.measures.convergence import evidence, monitor
from mitigation.measures.models.load_bids import LoadBidMeasure, PremiumSettlement
from mitigation.rules import convergence, load_premium, wording
from mitigation.rules.load_premium import Levels, Purchase
from mitigation.rules.market_time import INSTANT, days_from, hours_of, market_day_of
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, to_dollars, to_kw, to_mw


@dataclass(frozen=True)
class Hour:
    """One zone's hour. A figure that is not held is None."""

    row: dict[str, Any]
    levels: Levels

    @property
    def name(self) -> str:
        return f"{self.row['zone']}, {wording.hour(self.row['hour'])}"

    @cached_property
    def excess_mwh(self) -> Decimal | None:
        if self.row["actual_kwh"] is None:
            return None
        return load_premium.excess_mwh(to_mw(self.row["actual_kwh"]), to_mw(self.row["da_kwh"]), self.levels)

    @property
    def excess_kwh(self) -> int | None:
        return None if self.excess_mwh is None else to_kw(self.excess_mwh)

    @property
    def lacks(self) -> str:
        """Only what the premium depends on."""
        if self.row["waived"]:
            return ""
        if self.excess_mwh is None:
            return "metered load"
        return "real-time price" if self.excess_mwh and self.row["rt"] is None else ""

    @cached_property
    def purchase(self) -> Purchase | None:
        actual, da, price = (self.row[name] for name in ("actual_kwh", "da_kwh", "rt"))
        if actual is None or price is None:
            return None
        return Purchase(to_mw(actual), to_mw(da), to_dollars(price), self.row["waived"])

    @property
    def is_charged(self) -> bool:
        return bool(self.purchase and load_premium.hourly_premium(self.purchase, self.levels))

    @property
    def premium(self) -> int | None:
        """Rounded to be shown. The day adds up the unrounded hours."""
        if self.lacks:
            return None
        return to_cents(load_premium.hourly_premium(self.purchase, self.levels)) if self.purchase else 0


@dataclass(frozen=True)
class PremiumDay:
    day: date
    rows: pl.DataFrame
    levels: Levels
    # What the latest settlement of the day came to.
    billed: int = 0

    @classmethod
    def as_settled(cls, settlement: PremiumSettlement) -> "PremiumDay":
        rows = files.read_frame(settlement.hours_path)
        return cls(settlement.market_day, rows, settlement.measure.levels, settlement.premium)

    @cached_property
    def hours(self) -> list[Hour]:
        return [Hour(row, self.levels) for row in self.rows.iter_rows(named=True)]

    @cached_property
    def lacks(self) -> str:
        lacking = [hour.lacks for hour in self.hours if hour.lacks]
        return wording.series(
            [f"{what} for {wording.count(lacking.count(what), 'hour')}" for what in sorted(set(lacking))]
        )

    @property
    def _purchases(self) -> list[Purchase]:
        return [hour.purchase for hour in self.hours if hour.purchase]

    @cached_property
    def premium(self) -> int | None:
        return None if self.lacks else load_premium.premium(self._purchases, self.levels)

    @property
    def change(self) -> int:
        """What is to be billed or, below zero, credited. A day that lacks data waits."""
        return 0 if self.premium is None else self.premium - self.billed

    @property
    def hours_charged(self) -> int:
        return sum(hour.is_charged for hour in self.hours)

    @property
    def hours_waived(self) -> int:
        return sum(bool(hour.row["waived"] and hour.excess_mwh) for hour in self.hours)

    def trace(self) -> list[TraceStep]:
        steps = [
            load_premium.explain_hour(hour.name, hour.purchase, self.levels)
            for hour in self.hours
            if hour.purchase and hour.excess_mwh
        ]
        if self.lacks:
            return [
                *steps,
                TraceStep(load_premium.PREMIUM, f"There is no total: the day lacks {self.lacks}."),
            ]
        return [*steps, load_premium.explain_total(self._purchases, self.levels)]


def days(measure: LoadBidMeasure, first: date = date.min, last: date = date.max) -> list[PremiumDay]:
    """The measure's market days that are over."""
    first = max(first, measure.first_market_day)
    last = min(last, measure.last_market_day, timezone.localdate() - timedelta(days=1))
    if last < first:
        return []
    billed = dict(measure.settlements.values_list("market_day", "premium"))
    by_day = _hours(measure, first, last).group_by(market_day_of(pl.col("hour")), maintain_order=True)
    return [PremiumDay(day, rows, measure.levels, billed.get(day, 0)) for (day,), rows in by_day]


def _hours(measure: LoadBidMeasure, first: date, last: date) -> pl.DataFrame:
    zones, ends_at, key = measure.case.zones, measure.end.at, ["zone", "hour"]
    hours = [hour for day in days_from(first, last) for hour in hours_of(day) if hour < ends_at]
    waivers = (
        pl.col("zone").is_in(waiver.zones)
        & pl.col("hour").is_between(waiver.starts_at, waiver.ends_at, "left")
        for waiver in measure.waivers.granted()
    )
    return (
        pl.DataFrame({"hour": hours}, {"hour": INSTANT})
        .join(pl.DataFrame({"zone": zones}), how="cross")
        .join(evidence.own_load(measure.party_id, zones, first, last), on=key, how="left")
        .join(convergence.zonal_hours(monitor.prices(first, last)), on=key, how="left")
        .select(*key, "actual_kwh", "da_kwh", "rt", waived=pl.any_horizontal(False, *waivers))
        .sort("hour", "zone")
    )
