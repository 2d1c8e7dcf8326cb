"""The words in which a parameter is declared: its unit, section and basis."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from pydantic import Field

from mitigation.rules.terms import Term

FIRST_DAY = date(2010, 9, 30)


class Basis(Term):
    TARIFF = "tariff", "Tariff"
    PROCEDURE = "procedure", "Procedure"
    PROVISIONAL = "provisional", "Provisional"


@dataclass(frozen=True)
class Unit:
    symbol: str


Percent = Annotated[Decimal, Field(ge=0, le=10_000, decimal_places=2), Unit("%")]
Share = Annotated[Decimal, Field(gt=0, le=100, decimal_places=2), Unit("%")]
PerMwh = Annotated[Decimal, Field(ge=0, le=100_000, decimal_places=2), Unit("$/MWh")]
PerMw = Annotated[Decimal, Field(ge=0, le=100_000, decimal_places=2), Unit("$/MW")]
Years = Annotated[int, Field(ge=1, le=50), Unit("years")]
Mw = Annotated[Decimal, Field(ge=0, le=100_000, decimal_places=3), Unit("MW")]
Minutes = Annotated[int, Field(ge=1, le=1440), Unit("minutes")]
BlockMw = Annotated[int, Field(ge=1, le=1000), Unit("MW")]
Days = Annotated[int, Field(ge=1, le=730), Unit("days")]
BusinessDays = Annotated[int, Field(ge=1, le=365), Unit("business days")]
Months = Annotated[int, Field(ge=1, le=60), Unit("months")]
Dollars = Annotated[Decimal, Field(ge=0, le=1_000_000_000, decimal_places=2), Unit("$")]
Factor = Annotated[Decimal, Field(gt=0, le=100, decimal_places=2), Unit("times")]
Hours = Annotated[int, Field(ge=1, le=8784), Unit("hours")]
HourBeginning = Annotated[int, Field(ge=0, le=23), Unit("hour beginning")]


def parameter(first_value: object, section: str, title: str, basis: Basis = Basis.TARIFF) -> Any:
    return Field(first_value, title=title, json_schema_extra={"section": section, "basis": basis.value})
