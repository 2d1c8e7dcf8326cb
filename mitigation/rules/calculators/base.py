"""What a calculator is, and the kinds of value that it takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, TypeVar, get_type_hints

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from mitigation.rules.calendars import Calendar
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_dollars


def written_out(value: object) -> object:
    """Pydantic would read a bare number as seconds since 1970."""
    if isinstance(value, date) or (isinstance(value, str) and "-" in value[1:]):
        return value
    raise ValueError("write a date as 2026-03-04, and a time as 2026-03-04T09:30:00-05:00")


Day = Annotated[date, Field(ge=date(1999, 1, 1), le=date(2199, 12, 31)), BeforeValidator(written_out)]
# Bounded so that cents times a percentage stays inside 64 bits.
Money = Annotated[Decimal, Field(decimal_places=2, gt=-(10**10), lt=10**10)]
Payment = Annotated[Decimal, Field(decimal_places=2, ge=0, lt=10**10)]


class Input(BaseModel):
    # A misspelt optional field would otherwise give a confident wrong answer.
    model_config = ConfigDict(extra="forbid")


@dataclass(frozen=True)
class InForce:
    parameters: Parameters
    business_calendar: Calendar


@dataclass(frozen=True)
class Answer:
    result: dict[str, Any]
    trace: list[TraceStep]


@dataclass(frozen=True)
class Shown:
    """How a page words one field of a result."""

    title: str
    # "$", "$/MWh", "MW" and the like.
    unit: str = ""
    # Where the value is a code, the vocabulary that it comes from.
    terms: type[Term] | None = None
    # What to say for a null or an empty list.
    absent: str = "None"


@dataclass(frozen=True)
class Calculator:
    name: str
    title: str
    input_type: type[Input]
    calculate: Callable[[Any, InForce], Answer]
    # An input to start from, written as a line of `mitigation calc` would have it.
    example: Mapping[str, Any] | None
    results: Mapping[str, Shown]

    @property
    def summary(self) -> str:
        return " ".join((self.calculate.__doc__ or "").split())


CALCULATORS: dict[str, Calculator] = {}
Calculate = TypeVar("Calculate", bound=Callable[[Any, InForce], Answer])


def calculator(
    name: str,
    title: str,
    *,
    example: Mapping[str, Any] | None = None,
    results: Mapping[str, Shown] | None = None,
) -> Callable[[Calculate], Calculate]:
    """Register a function of (`given`, `in_force`). The annotation of `given` describes its input."""

    def register(calculate: Calculate) -> Calculate:
        input_type = get_type_hints(calculate)["given"]
        CALCULATORS[name] = Calculator(name, title, input_type, calculate, example, results or {})
        return calculate

    return register


def dollars(cents: int | None) -> str | None:
    return None if cents is None else str(to_dollars(cents))
