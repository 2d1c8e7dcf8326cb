"""Running a calculator under the parameters in force, for the command and the API alike."""

import json
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone
from pydantic import BaseModel, ValidationError

from mitigation.rules.calculators import CALCULATORS, Answer, Calculator, InForce
from mitigation.rules.calculators.base import Day
from mitigation.rules.errors import Refusal
from mitigation.tariff.services import business_calendar, parameters_on


class Question(BaseModel):
    rule: str
    input: dict[str, Any]
    as_of: Day | None = None


class Dated(BaseModel):
    """Any input may say which day it is about, whether or not its rule reads that."""

    market_day: Day | None = None
    conduct_on: Day | None = None


def answer(asked: object) -> dict[str, Any]:
    """`{"result", "trace"}` for `{"rule", "input", "as_of"}`, or a refusal that names the field."""
    if not isinstance(asked, dict):
        raise Refusal('Expected an object with "rule" and "input".')
    try:
        question = Question.model_validate(asked)
        if question.rule not in CALCULATORS:
            raise Refusal(
                f"rule: there is no {question.rule!r}. Choose from {', '.join(sorted(CALCULATORS))}."
            )
        calculator = CALCULATORS[question.rule]
        unread = Dated.model_fields.keys() - calculator.input_type.model_fields.keys()
        given = calculator.input_type.model_validate(
            {name: value for name, value in question.input.items() if name not in unread}
        )
        dated = Dated.model_validate({name: question.input.get(name) for name in unread})
    except ValidationError as error:
        faults = [
            f"{'.'.join(map(str, fault['loc'])) or 'input'}: {fault['msg']}" for fault in error.errors()
        ]
        raise Refusal("; ".join(faults)) from None

    _, worked = work_out(calculator, given, question.as_of, dated)
    return {"result": worked.result, "trace": [asdict(step) for step in worked.trace]}


def work_out(
    calculator: Calculator, given: BaseModel, as_of: date | None, dated: Dated | None = None
) -> tuple[date, Answer]:
    """The day whose parameters were used, and the answer. A refusal starts with the field at fault."""
    dates = {"as_of": as_of} | {
        name: getattr(given, name, getattr(dated, name, None)) for name in Dated.model_fields
    }
    field, day = next(((name, day) for name, day in dates.items() if day), ("as_of", timezone.localdate()))
    try:
        in_force = InForce(parameters_on(day), business_calendar())
    except Refusal as refusal:
        raise Refusal(f"{field}: {refusal}") from None
    return day, calculator.calculate(given, in_force)


def answer_line(line: bytes) -> dict[str, Any]:
    try:
        return answer(json.loads(line, parse_float=Decimal))
    except Refusal as refusal:
        return {"error": str(refusal)}
    except (ValueError, RecursionError) as error:
        return {"error": f"The line is not JSON: {error}"}
