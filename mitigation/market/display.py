"""Stored values in the words and units of their files."""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from mitigation.market.changes import Span
from mitigation.market.keeping import Keeper
from mitigation.market.reading.cells import Cell
from mitigation.market.reading.numbers import Megawatts, Money, Number
from mitigation.market.registry import KEEPERS, LAYOUTS
from mitigation.rules import wording

EMPTY = "empty"
HOURS = Number(2, "Hours")
# Columns that a layout works out, and so does not declare.
DERIVED: dict[str, tuple[str, Cell | None]] = {
    "party_id": ("market_party", None),
    "hour": ("Hour beginning", None),
    "market": ("Market", None),
    "curve_kw": ("Dispatch MW", Megawatts()),
    "curve_price": ("Dispatch $/MW", Money()),
    "self_committed_kw": ("Self Commit MW", Megawatts()),
    "start_up_down_hours": ("Start Up bid Time", HOURS),
    "start_up_costs": ("Start Up bid Cost", Money()),
    "notice_down_hours": ("Notification Hours Off line", HOURS),
    "notice_hours": ("Notification Hours To Start", HOURS),
}


class Display:
    def __init__(self, keeper: Keeper, party_names: Mapping[int, str] | None = None) -> None:
        layouts = [LAYOUTS[kind] for kind in reversed(KEEPERS) if KEEPERS[kind] is keeper]
        declared = {c.name: (c.heading, c.cell) for layout in layouts for c in layout.columns}
        self.columns = DERIVED | declared
        self.party_names = party_names or {}

    def heading(self, name: str) -> str:
        return self.columns.get(name, (name, None))[0]

    def value(self, name: str, value: Any) -> str:
        if value is None or value in ("", []):
            return EMPTY
        if name == "party_id":
            return self.party_names[value]
        if isinstance(value, list):
            return " / ".join(self.value(name, each) for each in value)
        cell = self.columns.get(name, (name, None))[1]
        if isinstance(cell, Number) and cell.places:
            amount = value if isinstance(value, Decimal) else Decimal(value).scaleb(-cell.places)
            return wording.money(value) if isinstance(cell, Money) else wording.number(amount)
        return _plain(value)


def _plain(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return wording.moment(value)
    return wording.day(value) if isinstance(value, date) else str(value)


def days(span: Span) -> str:
    if span.first == date.min:
        return "every day"
    if span.last == date.max:
        return f"{wording.day(span.first)} onward"
    return " to ".join(map(wording.day, dict.fromkeys(span)))
