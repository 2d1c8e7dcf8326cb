"""Which days have which data."""

import calendar
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.db.models import Max
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.market.models import DataKind, DayFile
from mitigation.market.registry import daily_kinds
from mitigation.rules.fuel import day_ahead_close
from mitigation.rules.market_time import HOUR, days_from, end_of, hours_of
from mitigation.rules.terms import Market
from mitigation.tariff.services import parameters_on


@dataclass(frozen=True)
class Part:
    label: str
    is_whole: bool = True


@dataclass(frozen=True)
class Held:
    file: DayFile

    @property
    def parts(self) -> list[Part]:
        return [self._part(name) for name in self.file.parts] or [Part("Held")]

    def _part(self, name: str) -> Part:
        label = name[:1].upper() + name[1:]
        held, whole = self.file.hours.get(name), len(hours_of(self.file.market_day))
        return (
            Part(label)
            if held in (None, whole)
            else Part(f"{label}: {held} of {whole} hours", is_whole=False)
        )


def months_with_data(user: User) -> list[date]:
    return list(DayFile.objects.visible_to(user).dates("market_day", "month", order="DESC"))


def days_with_bids(user: User) -> list[date]:
    bids = DayFile.objects.visible_to(user).filter(kind=DataKind.BIDS)
    return list(bids.dates("market_day", "day"))


def month_of(user: User, first: date) -> tuple[list[str], dict[date, list[Held | None]]]:
    """The kinds, and what is held of each on each day. A further kind shows once any day has had it."""
    last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
    files = DayFile.objects.visible_to(user).current().filter(market_day__range=(first, last))
    held = {(file.market_day, file.kind): Held(file) for file in files}
    in_use = {*DataKind.values, *DayFile.objects.values_list("kind", flat=True).distinct()}
    kinds = {kind: label for kind, label in daily_kinds().items() if kind in in_use}
    days = {day: [held.get((day, kind)) for kind in kinds] for day in days_from(first, last)}
    return list(kinds.values()), days


def next_open_hour(market: str) -> datetime:
    """The first hour whose prices are not yet set. A day-ahead day is set as a whole, once its market closes."""
    if market == Market.RT:
        return timezone.now().replace(minute=0, second=0, microsecond=0) + HOUR
    priced = DayFile.objects.filter(kind=DataKind.DA_PRICES).aggregate(day=Max("market_day"))["day"]
    today = timezone.localdate()
    tomorrow = today + timedelta(days=1)
    # Tomorrow's market runs this morning, whether or not its prices have been imported since.
    closed = tomorrow if timezone.now() >= day_ahead_close(tomorrow, parameters_on(tomorrow)) else today
    return end_of(max(closed, priced or date.min))
