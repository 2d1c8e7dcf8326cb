"""A stored field and its value as users know them."""

from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils.text import capfirst

from mitigation.rules import wording

_CENTS = {
    *("accepted", "amount", "included", "maximum", "penalty", "price", "reduction", "reference"),
    *("taken_back", "withheld", "without"),
}
_LABELS = {
    "assignee": "Assigned to",
    "allowance_percent": "Allowance Level, %",
    "audience": "Seen by",
    "cleared_kw": "Cleared",
    "conduct_on": "Day of the conduct",
    "due_on": "Last day",
    "included": "Price with the withheld UCAP",
    "kw": "Quantity",
    "lapse_recorded_at": "Time to decide ended, as recorded",
    "limit_day": "Last day under Section 23.4.8",
    "microdollars": "Price",
    "party": "Market Party",
    "premium_percent": "Premium, % of the LBMP",
    "reasonable_efforts": "Only a target",
    "response_kw_per_min": "Response rate, a minute",
    "second_kw_per_min": "Second response rate, a minute",
    "shadow_microdollars": "Shadow price",
    "spread_kwh": "Energy that the costs are spread over",
    "state": "Status",
    "third_kw_per_min": "Third response rate, a minute",
    "title": "Subject",
    "waiting_on": "Next to act",
    "without": "Price without the withheld UCAP",
}
_CAPITALS = {"ferc", "icap", "iso", "lbmp", "mmu", "ptid", "ucap"}


def label(name: str, verbose_name: str = "") -> str:
    words = (verbose_name or name.replace("_", " ")).removesuffix(" kw").split()
    return _LABELS.get(name) or capfirst(" ".join(w.upper() if w in _CAPITALS else w for w in words))


def written(field: "models.Field[Any, Any]", value: Any) -> str:
    if field.choices and value in (choices := dict(field.flatchoices)):
        return str(choices[value])
    if isinstance(field, models.BigIntegerField) and field.name in _CENTS and value is not None:
        return wording.money(value)
    return _plain(field.name, value)


def _plain(name: str, value: Any) -> str:
    match value:
        case None | "":
            return ""
        case bool():
            return "Yes" if value else "No"
        case int() if "kwh" in name.split("_"):
            return f"{wording.megawatts(value)} MWh"
        case int() if "kw" in name.split("_"):
            return f"{wording.megawatts(value)} MW"
        case int() if name.endswith("microdollars"):
            return wording.exact_dollars(Decimal(value).scaleb(-6))
        case Decimal():
            return wording.number(value)
        case datetime():
            return wording.moment(value)
        case date():
            return wording.day(value)
        case time():
            return f"{value:%H:%M}"
        case int() if name in ("first_hour", "last_hour"):
            return f"{value:02}:00"
        case list():
            return "; ".join(_plain(name, item) for item in value)
        case dict():
            parts = ((key, _plain(key, item)) for key, item in value.items())
            return ", ".join(f"{label(key)}: {text}" for key, text in parts if text)
    return str(value)
