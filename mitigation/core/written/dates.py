"""Dates and times in the forms that NYISO, people and spreadsheets write them."""

import calendar
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal
from functools import lru_cache

from mitigation.core.written.faults import Unreadable, quoted
from mitigation.core.written.style import Style
from mitigation.rules import wording
from mitigation.rules.market_time import EASTERN

YEARS = range(1999, 2200)
EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())
EXCEL_SERIAL = re.compile(r"\d{5}(?:[.,]\d{1,20})?", re.ASCII)
MONTHS = {
    name.lower(): number
    for names in (calendar.month_name, calendar.month_abbr)
    for number, name in enumerate(names)
} | {"sept": 9}
ZONES = {"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4}

_YEAR = r"(?P<year>\d{4}|\d\d)"
_TIME = (
    r"(?:(?:t|:|,? )(?P<hour>\d\d?)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?P<fraction>\.\d{1,9})?)?|(?= ?[ap]))"
    r" ?(?:(?P<half>[ap])\.?m\.?)?"
    r" ?(?:(?P<zone>z|utc|gmt|est|edt)|et|(?:utc|gmt)?(?P<offset>[-+]\d\d(?::?[0-5]\d)?))?)?"
)
FORMS = [
    re.compile(r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?" + form + _TIME, re.ASCII)
    for form in (
        r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<other>\d\d?)(?P=mark)" + _YEAR,
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)[- /]?(?P<month>[a-z]{3,9})[- /]?" + _YEAR,
        r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    )
]
MONTH_FORMS = {
    r"^(\d{4})[-/.](\d\d?)$": r"\1-\2-01",
    r"^(\d\d?)[-/.](\d{4})$": r"\2-\1-01",
    r"^([a-zA-Z]{3,9})(?:-(\d\d)|[- ](\d{4}))$": r"1 \1 \2\3",
}
# How a workbook's own dates reach us.
CONVERTED = re.compile(r"(\d{4})-(\d\d)-(\d\d) \d\d:\d\d:\d\d(?:\.\d+)?", re.ASCII)


@dataclass(frozen=True)
class Written:
    """A date and time, with a zone only if the text gave one."""

    clock: datetime
    remark: str = ""


# Each text is studied and then read, and the files of one import share their dates.
@lru_cache(maxsize=4096)
def _parts(text: str) -> Mapping[str, str]:
    tidy = " ".join(text.lower().split())
    match = next(filter(None, (form.fullmatch(tidy) for form in FORMS)), None)
    return {name: part for name, part in match.groupdict().items() if part} if match else {}


def _year(parts: Mapping[str, str]) -> int:
    year = int(parts["year"])
    return year if len(parts["year"]) == 4 else year + (1900 if year > 68 else 2000)


def study_dates(texts: Iterable[str], style: Style) -> None:
    converted, could_convert = set(), []
    for text in texts:
        if found := CONVERTED.fullmatch(text):
            converted.add(tuple(map(int, found.groups())))
        elif "first" in (parts := _parts(text)):
            year, first, other = _year(parts), int(parts["first"]), int(parts["other"])
            could_convert.append(max(first, other) <= 12)
            if first != other:
                style.month_first |= first <= 12 < other or style.named_date[:2] == (year, first)
                style.day_first |= other <= 12 < first or style.named_date == (year, other, first)
    # Such a spreadsheet converts the dates that it can, wrongly, and leaves those after the 12th as text.
    if not style.separator and converted and all(day <= 12 for _, _, day in converted):
        is_half_converted = bool(could_convert) and not any(could_convert)
        turned = {(year, day, month) for year, month, day in converted}
        style.is_swapped |= is_half_converted or style.named_date in turned - converted


def read_written(text: str, style: Style) -> Written:
    if EXCEL_SERIAL.fullmatch(text):
        written = Written(EXCEL_EPOCH + timedelta(seconds=round(Decimal(text.replace(",", ".")) * 86_400)))
    else:
        try:
            written = _from_parts(_parts(text), text, style)
        except (KeyError, ValueError, OverflowError):
            example = "2019-12-19, or with a time as 2019-12-19 14:00"
            raise Unreadable(f"{quoted(text)} is not a date. Write it as {example}.") from None
    if written.clock.year not in YEARS:
        raise Unreadable(f"{quoted(text)} is not a date in the years {YEARS[0]} to {YEARS[-1]}.")
    day = written.clock
    if style.is_swapped and CONVERTED.fullmatch(text) and day.month != day.day <= 12:
        raise Unreadable(
            f"{quoted(text)} seems to have had its day and month swapped by a spreadsheet set to another "
            "country. Use the file as it was before it was opened, or write every date as 2019-12-19."
        )
    return written


def read_typed_date(text: str) -> datetime:
    """A date on its own. Where it could be read either way, the month is first."""
    style = Style()
    study_dates([text], style)
    return read_written(text, style).clock


def instants_of(clock: datetime, text: str, zone: tzinfo = EASTERN) -> tuple[datetime, datetime]:
    """The first and last instants that a time could be. They differ in the hour that autumn repeats."""
    early, late = (clock.replace(tzinfo=clock.tzinfo or zone, fold=n).astimezone(UTC) for n in (0, 1))
    if early > late:
        raise Unreadable(f"{quoted(text)} never came: the clocks went from 02:00 to 03:00 that day.")
    return early, late


def is_at_clock_change(clock: datetime) -> bool:
    return clock.replace(fold=0).utcoffset() != clock.replace(fold=1).utcoffset()


def only_instant(early: datetime, late: datetime, text: str) -> datetime:
    if early != late:
        raise Unreadable(
            f"{quoted(text)} came twice that day, when the clocks went back. "
            "Add -04:00 or EDT for the first, -05:00 or EST for the second."
        )
    return early


def as_first_day(month: str) -> str:
    """2025-07, 7/2025, July 2025 and a spreadsheet's Jul-25 as a date. Anything else is left as it is."""
    for form, date_form in MONTH_FORMS.items():
        month = re.sub(form, date_form, month)
    return month


def _from_parts(parts: Mapping[str, str], text: str, style: Style) -> Written:
    if "first" in parts:
        day, remark = _numeric_date(parts, text, style)
    else:
        month = int(parts["month"]) if parts["month"].isdigit() else MONTHS[parts["month"]]
        day, remark = date(_year(parts), month, int(parts["day"])), ""
    clock = datetime.combine(day, time(), _zone(parts)) + _since_midnight(parts)
    if parts.get("zone") in ("est", "edt") and clock.astimezone(EASTERN).utcoffset() != clock.utcoffset():
        raise Unreadable(f"{quoted(text)} says {parts['zone'].upper()}, which was not in force at that time.")
    return Written(clock, remark)


def _numeric_date(parts: Mapping[str, str], text: str, style: Style) -> tuple[date, str]:
    first, other = int(parts["first"]), int(parts["other"])
    advice = "Write dates as 2019-12-19."
    if style.day_first and style.month_first and first > 12:
        raise Unreadable(
            f"{quoted(text)} has the day first, but other dates here have the month first. {advice}"
        )
    if style.day_first and not style.month_first:
        if parts["mark"] == "-" and len(parts["year"]) == 2:
            raise Unreadable(f"{quoted(text)} could have the day first or the year first. {advice}")
        day = date(_year(parts), other, first)
        return day, f"The dates here have the day first: {quoted(text)} was read as {wording.day(day)}."
    day = date(_year(parts), first, other)
    if style.month_first or first == other:
        return day, ""
    looks_european = style.separator == ";" or style.decimal_comma
    if parts["mark"] == "." or (looks_european and not style.is_published):
        swapped = wording.day(date(day.year, other, first))
        raise Unreadable(f"{quoted(text)} could be {wording.day(day)} or {swapped}. {advice}")
    return day, f"{quoted(text)} was read with the month first, as {wording.day(day)}."


def _since_midnight(parts: Mapping[str, str]) -> timedelta:
    hour, minute, second = (int(parts.get(name, 0)) for name in ("hour", "minute", "second"))
    if "half" in parts:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    if (hour, minute, second) != (24, 0, 0):
        time(hour, minute, second)
    # A spreadsheet's 00:59:59.997 is 01:00.
    return timedelta(hours=hour, minutes=minute, seconds=second + round(Decimal(parts.get("fraction", 0))))


def _zone(parts: Mapping[str, str]) -> tzinfo | None:
    if "zone" in parts:
        return timezone(timedelta(hours=ZONES[parts["zone"]]))
    if "offset" not in parts:
        return None
    offset = parts["offset"].replace(":", "")
    size = timedelta(hours=int(offset[1:3]), minutes=int(offset[3:] or 0))
    return timezone(-size if offset[0] == "-" else size)
