"""Each parameter as people read it, from what `rules.parameters` declares."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, cast

from django.urls import reverse
from pydantic import TypeAdapter
from pydantic.fields import FieldInfo

from mitigation.rules import wording
from mitigation.rules.parameters import Basis, Parameters, Unit
from mitigation.rules.terms import Term


def with_unit(value: Decimal, unit: str) -> str:
    if unit.startswith("$"):
        places = max(2, -cast(int, value.normalize().as_tuple().exponent))
        return f"{'-' if value < 0 else ''}${abs(value):,.{places}f}{unit[1:]}"
    if unit == "hour beginning":
        return f"{value:02}:00"
    if value == 1 and unit.endswith(("days", "hours", "minutes", "months", "years")):
        unit = unit[:-1]
    return f"{wording.number(value)}{'' if unit.startswith('%') else ' '}{unit}".strip()


@dataclass(frozen=True)
class Parameter:
    name: str
    title: str
    section: str
    basis: Basis
    unit: str
    declared: FieldInfo

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("tariff:parameter", args=[self.name])

    def read(self, value: object) -> Any:
        """A typed or stored value, checked against the declared limits."""
        return self._adapter().validate_python(value)

    def stored(self, value: object) -> Any:
        return self._adapter().dump_python(self.read(value), mode="json")

    def worded(self, value: object) -> str:
        match self.read(value):
            case None:
                return "Not set"
            case bool(switch):
                return "Yes" if switch else "No"
            case date() as day:
                return wording.day(day)
            case Term() as term:
                return term.label
            case int() | Decimal() as number:
                return with_unit(Decimal(number), self.unit)
            case other:
                return str(other)

    def _adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.declared.rebuild_annotation())


def _describe(name: str, field: FieldInfo) -> Parameter:
    about = cast(dict[str, str], field.json_schema_extra)
    unit = next((note.symbol for note in field.metadata if isinstance(note, Unit)), "")
    return Parameter(name, str(field.title), about["section"], Basis(about["basis"]), unit, field)


def _tariff_order(parameter: Parameter) -> list[str]:
    return [part.zfill(3) for part in parameter.section.split(".")]


PARAMETERS = {
    parameter.name: parameter
    for parameter in sorted((_describe(*item) for item in Parameters.model_fields.items()), key=_tariff_order)
}
