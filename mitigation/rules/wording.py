"""How figures and dates are written, in pages, letters and traces alike."""

from datetime import date, datetime, timedelta
from decimal import Decimal

from mitigation.rules.market_time import EASTERN, eastern_date, end_of
from mitigation.rules.units import to_dollars, to_mw


def money(cents: int | Decimal) -> str:
    return f"{'-' if cents < 0 else ''}${abs(to_dollars(cents)):,}"


def exact_dollars(dollars: Decimal) -> str:
    """A price that may have more places than cents."""
    return f"${dollars:,.2f}" if dollars == round(dollars, 2) else f"${number(dollars)}"


def number(value: Decimal) -> str:
    return f"{value.normalize():,f}"


def megawatts(kw: int | Decimal) -> str:
    return number(to_mw(kw))


def day(value: date) -> str:
    return f"{value:%b} {value.day}, {value.year}"


def weekday(value: date) -> str:
    return f"{value:%a}, {day(value)}"


def hour(value: datetime) -> str:
    """The zone tells the autumn day's two 01:00 hours apart."""
    return f"{value.astimezone(EASTERN):%H:%M %Z}"


def moment(value: datetime) -> str:
    return f"{day(value.astimezone(EASTERN))}, {hour(value)}"


def ending(value: datetime) -> str:
    """Midnight is named by the day that it ends, which is the date that letters give."""
    last_day = eastern_date(value - timedelta.resolution)
    return f"the end of {day(last_day)}" if value == end_of(last_day) else moment(value)


def count(how_many: int, noun: str, plural: str = "") -> str:
    return f"{how_many:,} {noun if how_many == 1 else plural or noun + 's'}"


def clipped(text: str, most: int) -> str:
    """On one line of at most so many characters, cut between words unless the first is too long."""
    text = " ".join(text.split())
    if len(text) <= most:
        return text
    whole_words = text[:most].rpartition(" ")[0].rstrip(".,;:")
    return f"{whole_words or text[: most - 1]}…"


def series(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
