"""A calculator's result in words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from mitigation.rules import wording
from mitigation.rules.calculators.base import Calculator, Shown
from mitigation.tariff.catalogue import with_unit
from mitigation.tariff.forms.typed import humanised


@dataclass(frozen=True)
class Line:
    title: str
    text: str


def lines(calculator: Calculator, result: Mapping[str, Any]) -> list[Line]:
    found = []
    for name, value in result.items():
        shown = calculator.results.get(name) or Shown(humanised(name))
        if isinstance(value, dict) and value:
            found += [Line(f"{shown.title}: {key}", _worded(item, shown)) for key, item in value.items()]
        else:
            found.append(Line(shown.title, _worded(value, shown)))
    return found


def _worded(value: Any, shown: Shown) -> str:
    if value is None or value in ([], {}):
        return shown.absent
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, list):
        return wording.series([_worded(item, shown) for item in value])
    if isinstance(value, dict):
        return ", ".join(f"{humanised(key)} {_worded(item, shown)}" for key, item in value.items())
    text = str(value)
    if shown.terms:
        return shown.terms(text).label
    if shown.unit:
        return with_unit(Decimal(text), shown.unit)
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return wording.weekday(date.fromisoformat(text))
    return f"{Decimal(text):,}" if re.fullmatch(r"-?\d+\.\d+", text) else text
