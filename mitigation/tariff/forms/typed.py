"""A form field for a value that pydantic describes. The field parses; pydantic holds the limits."""

import re
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from django import forms
from pydantic import AwareDatetime
from pydantic_core import ErrorDetails

from mitigation.core.forms import DayField, MomentField, NumberField, WholeField


class YesNoField(forms.TypedChoiceField):
    def __init__(self, **kwargs: Any) -> None:
        choices = [("", "Choose"), ("True", "Yes"), ("False", "No")]
        super().__init__(choices=choices, coerce="True".__eq__, empty_value=None, **kwargs)

    def to_python(self, value: Any) -> str:
        return str(super().to_python(value)).capitalize()


FIELDS: dict[object, type[forms.Field]] = {
    bool: YesNoField,
    int: WholeField,
    Decimal: NumberField,
    date: DayField,
    datetime: MomentField,
    AwareDatetime: MomentField,
    str: forms.CharField,
}


def unwrap(annotation: Any) -> tuple[Any, bool]:
    """The bare type, and whether it may be null."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return unwrap(arguments[0])
    if origin in (Union, UnionType):
        (only,) = (argument for argument in arguments if argument is not NoneType)
        return unwrap(only)[0], True
    return annotation, False


def field_for(kind: Any, **options: Any) -> forms.Field:
    if get_origin(kind) is Literal:
        return _choice(get_args(kind), options)
    if issubclass(kind, Enum):
        return _choice(tuple(kind), options)
    return FIELDS[kind](**options)


def _choice(members: tuple[Any, ...], options: dict[str, Any]) -> forms.Field:
    by_code = {str(getattr(member, "value", member)): member for member in members}
    choices = [(code, getattr(member, "label", "") or humanised(code)) for code, member in by_code.items()]
    return forms.TypedChoiceField(
        choices=[("", "Choose"), *choices], coerce=by_code.__getitem__, empty_value=None, **options
    )


def humanised(name: str) -> str:
    words = name.replace("_", " ")
    return words[:1].upper() + words[1:]


def in_words(fault: ErrorDetails) -> str:
    """Pydantic's message, in the voice of the form's own."""
    if fault["type"] == "missing":
        return "This field is required."
    if fault["type"] in ("too_short", "too_long"):
        limits = fault["ctx"]
        if "min_length" in limits:
            return f"Give at least {limits['min_length']}."
        return f"Give at most {limits['max_length']}."
    message = re.sub(r"^(Decimal input|Input|String) should", "This must", fault["msg"])
    return sentence(message.removeprefix("Value error, "))


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}."
