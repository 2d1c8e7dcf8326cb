"""A Constrained Area's Average Price and Constrained Hours, from the past twelve months (23.3.1.2.2.1 and .3)."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

import polars as pl
from dateutil.relativedelta import relativedelta

from mitigation.rules import intervals, wording
from mitigation.rules.constrained_areas import is_binding, is_storm_watch
from mitigation.rules.fuel import fuel_adjusted, fuel_indices
from mitigation.rules.market_time import HOUR, end_of, start_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.prices import SECONDS_PER_HOUR
from mitigation.rules.terms import Market
from mitigation.rules.units import CENTS_PER_DOLLAR, divide_rounded

MONTHS = 12
# As many places as an entered figure has, so that the figures shown give the same threshold in a calculator.
PLACES = Decimal("0.000001")

ZONE_PRICES = pl.Schema({"day": pl.Date(), "market": pl.String(), "ptid": pl.Int64(), "price": pl.Int64()})
# `storm_seconds` leaves out the time that had a Shadow Price as well.
CONSTRAINED_DAYS = pl.Schema(
    {
        "day": pl.Date(),
        "area": pl.String(),
        "market": pl.String(),
        "seconds": pl.Int64(),
        "storm_seconds": pl.Int64(),
    }
)


def constrained_time(constraints: pl.DataFrame, day: date) -> list[tuple[str, str, int, int]]:
    """One day's rows of CONSTRAINED_DAYS: whole hours day-ahead, and the time itself in real time."""
    rows = []
    in_day = intervals.clipped(constraints, start_of(day), end_of(day))
    for (area, market), held in in_day.group_by("area", "market", maintain_order=True):
        binding = held.filter(is_binding())
        if market == Market.DA:
            rows.append((area, market, intervals.by_hour(binding)["hour"].n_unique() * SECONDS_PER_HOUR, 0))
        else:
            seconds = intervals.seconds_covered(binding)
            with_storms = intervals.seconds_covered(held.filter(is_binding() | is_storm_watch()))
            rows.append((area, market, seconds, with_storms - seconds))
    return rows


def periods(day: date) -> list[tuple[date, date]]:
    """The first and last days of the twelve months that end on the day before."""
    starts = [day - relativedelta(months=back) for back in range(MONTHS, -1, -1)]
    return [(first, following - timedelta(days=1)) for first, following in pairwise(starts)]


def _hours(seconds: int) -> Decimal:
    return (Decimal(seconds) / SECONDS_PER_HOUR).quantize(PLACES, ROUND_HALF_UP)


@dataclass(frozen=True)
class Month:
    first: date
    last: date
    # One for each of the area's zones in each hour.
    prices_due: int
    prices_held: int
    prices_adjusted: int
    mean_price: int | None
    mean_adjusted: int | None
    adjusted_total: int
    has_constraint_records: bool
    seconds: int
    storm_seconds: int

    @property
    def hours(self) -> Decimal:
        return _hours(self.seconds)

    @property
    def storm_hours(self) -> Decimal:
        return _hours(self.storm_seconds)


@dataclass(frozen=True)
class AreaHistory:
    zone_ptids: list[int]
    fuel_index: str | None
    months: list[Month]

    def _total(self, figure: str) -> int:
        return sum(getattr(month, figure) for month in self.months)

    @property
    def prices_held(self) -> int:
        return self._total("prices_held")

    @property
    def average_price(self) -> Decimal:
        dollars = Decimal(self._total("adjusted_total")) / CENTS_PER_DOLLAR
        return (dollars / self._total("prices_adjusted")).quantize(PLACES, ROUND_HALF_UP)

    @property
    def constrained_hours(self) -> Decimal:
        return _hours(self._total("seconds") + self._total("storm_seconds"))

    @property
    def storm_hours(self) -> Decimal:
        return _hours(self._total("storm_seconds"))

    def lacks(self, parameters: Parameters) -> list[str]:
        """The figures are not to be used unless this is empty."""
        due, held, found = self._total("prices_due"), self.prices_held, []
        if not self.zone_ptids:
            return ["a resource in the area, to tell its zone"]
        if held * 100 < due * parameters.area_prices_held_percent:
            found.append(f"{due - held:,} of the {due:,} hourly zonal prices")
        if self._total("prices_adjusted") < held:
            found.append(f"{self.fuel_index} fuel prices above zero for all of the period")
        if unrecorded := MONTHS - self._total("has_constraint_records"):
            found.append(f"constraint records for {wording.count(unrecorded, 'month')}")
        return found


def area_history(
    resources: pl.DataFrame,
    prices: pl.DataFrame,
    constrained: pl.DataFrame,
    fuel_prices: pl.DataFrame,
    day: date,
) -> AreaHistory:
    """From one area's resources and constrained days, and the zonal prices of one market.

    The area's price is that of its resources' zones, and its fuel the index that most of their capability follows.
    """
    spans, zones = periods(day), resources["zone_ptid"].unique().sort().to_list()
    by_fuel = resources.drop_nulls("fuel_index").group_by("fuel_index").agg(pl.col("capability_kw").sum())
    fuel_index = next(
        iter(by_fuel.sort("capability_kw", "fuel_index", descending=[True, False])["fuel_index"]), None
    )
    as_resource = pl.DataFrame({"resource_id": [""], "fuel_index": pl.Series([fuel_index], dtype=pl.String)})
    adjusted = fuel_adjusted(
        prices.lazy().filter(pl.col("ptid").is_in(zones)).with_columns(resource_id=pl.lit("")),
        fuel_indices(as_resource, fuel_prices, spans[0][0], day),
    ).collect()
    months = [_month(first, last, len(zones), adjusted, constrained) for first, last in spans]
    return AreaHistory(zones, fuel_index, months)


def _month(first: date, last: date, zones: int, prices: pl.DataFrame, constrained: pl.DataFrame) -> Month:
    within, price, adjusted = pl.col("day").is_between(first, last), pl.col("price"), pl.col("adjusted")
    recorded = constrained.filter(within)
    figures = prices.filter(within).select(
        prices_held=pl.len(),
        prices_adjusted=adjusted.count(),
        mean_price=divide_rounded(price.sum(), price.count().cast(pl.Int64)),
        mean_adjusted=divide_rounded(adjusted.sum(), adjusted.count().cast(pl.Int64)),
        adjusted_total=adjusted.sum(),
    )
    return Month(
        first,
        last,
        prices_due=zones * ((end_of(last) - start_of(first)) // HOUR),
        has_constraint_records=not recorded.is_empty(),
        seconds=int(recorded["seconds"].sum()),
        storm_seconds=int(recorded["storm_seconds"].sum()),
        **figures.row(0, named=True),
    )
