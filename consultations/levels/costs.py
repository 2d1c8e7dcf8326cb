"""Rows of costs. Each is kept as it was typed, and read by the form of the register of agreed levels."""

from collections.abc import Iterable
from copy import deepcopy
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.core.forms import NumberField
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.screens.levels.entry_forms import COST_PARTS, AgreedLevelForm
from mitigation.screens.models import AgreedLevel

ROWS = 10
FIGURES = [*COST_PARTS, "amount"]
FIELDS = ["component", "market", "from_mw", "to_mw", "warmth", *FIGURES]
Typed = dict[str, str]


def earliest_day(wanted: date | None = None) -> date:
    """A level counts only for days after it was agreed (23.3.1.4.1.3)."""
    return max(wanted or date.min, timezone.localdate() + timedelta(days=1))


def entry_form(typed: Typed, resource: Resource, user: User, **terms: Any) -> AgreedLevelForm:
    """As if it were agreed today. A Market Party may ask for what only an overriding level can give."""
    settled = {"agreed_on": timezone.localdate(), "first_day": earliest_day(), "reason": "Not decided"}
    terms.setdefault("overriding", True)
    return AgreedLevelForm({**typed, "resource": resource.pk, **settled, **terms}, user=user)


def _label(name: str) -> str:
    return str(AgreedLevelForm.base_fields[name].label or name.capitalize())


def _figure(name: str, text: str) -> str:
    """With the unit from its label: “Heat rate: 16.5 MMBtu”, “Allowance price: $4.50/ton”."""
    figure = NumberField().clean(text)
    what, _, unit = _label(name).partition(", ")
    if name not in COST_PARTS:
        return f"{_label(name)}: {wording.number(figure)}"
    if unit.startswith("$"):
        places = max(2, -figure.as_tuple().exponent)
        return f"{what}: {'-' * (figure < 0)}${abs(figure):,.{places}f}{unit[1:]}"
    return f"{what}: {wording.number(figure)} {unit}"


def in_words(rows: Iterable[Typed]) -> prose.Block:
    def covers(typed: Typed) -> str:
        edges = {
            name.replace("_mw", "_kw"): AgreedLevelForm.base_fields[name].clean(typed.get(name))
            for name in ("from_mw", "to_mw")
        }
        named = {name: typed.get(name, "") for name in ("component", "market", "warmth")}
        return AgreedLevel(**edges, **named).covers

    def figures(typed: Typed) -> str:
        return "; ".join(_figure(name, typed[name]) for name in FIGURES if name in typed)

    return prose.table(["For", "Costs"], ([covers(typed), figures(typed)] for typed in rows), text_columns=2)


def days_in_words(first: date, last: date | None) -> str:
    return f"from {wording.day(first)}" + (f" through {wording.day(last)}" if last else "")


class CostRowsForm(forms.Form):
    """Adds the register's fields once for each row, as `row_1_component` and so on."""

    def add_rows(self, filled: Iterable[Typed] = ()) -> None:
        for row in range(1, ROWS + 1):
            for name in FIELDS:
                self.fields[f"row_{row}_{name}"] = field = deepcopy(AgreedLevelForm.base_fields[name])
                field.label, field.required = _label(name), False
        for row, typed in enumerate(filled, 1):
            self.initial = {**self.initial, **{f"row_{row}_{name}": text for name, text in typed.items()}}

    def _bound(self, row: int) -> dict[str, forms.BoundField]:
        return {name: self[f"row_{row}_{name}"] for name in FIELDS}

    def rows(self) -> list[tuple[dict[str, forms.BoundField], bool]]:
        """Each row's fields, and whether it is in use."""
        rows = map(self._bound, range(1, ROWS + 1))
        return [(fields, any(field.value() for field in fields.values())) for fields in rows]

    def costs(self, resource: Resource, user: User, **terms: Any) -> list[Typed]:
        """The rows in use. What the register would refuse becomes an error on the same field here."""
        given = []
        for fields, _ in self.rows():
            typed = {name: text for name, field in fields.items() if (text := str(field.data or "").strip())}
            if not typed:
                continue
            given.append(typed)
            for name, errors in entry_form(typed, resource, user, **terms).errors.items():
                self.add_error(fields[name].name if name in fields else None, list(errors))
        return given
