"""Instants are UTC. Market days and deadlines are Eastern."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import polars as pl

EASTERN_NAME = "America/New_York"
EASTERN = ZoneInfo(EASTERN_NAME)
INSTANT = pl.Datetime("us", "UTC")
HOUR = timedelta(hours=1)


def eastern_date(instant: datetime) -> date:
    return instant.astimezone(EASTERN).date()


def start_of(day: date) -> datetime:
    return datetime.combine(day, time(), EASTERN).astimezone(UTC)


def end_of(day: date) -> datetime:
    """The first instant that no longer belongs to the day."""
    return start_of(day + timedelta(days=1))


def hours_of(day: date) -> list[datetime]:
    """The day's 23, 24 or 25 hours, by their beginning."""
    start = start_of(day)
    return [start + n * HOUR for n in range((end_of(day) - start) // HOUR)]


def days_from(first: date, last: date) -> list[date]:
    return [first + timedelta(days=n) for n in range((last - first).days + 1)]


def in_eastern(instant: pl.Expr) -> pl.Expr:
    return instant.dt.convert_time_zone(EASTERN_NAME)


def market_day_of(instant: pl.Expr) -> pl.Expr:
    return in_eastern(instant).dt.date()
