"""A page's form as JSON Schema, since the API checks its input with the same forms."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.models import ModelChoiceField, ModelMultipleChoiceField
from django.utils.choices import CallableChoiceIterator, flatten_choices

TEXT = {"type": "string"}
# The first class that fits counts.
TYPES: list[tuple[type[forms.Field], dict[str, Any]]] = [
    (forms.BooleanField, {"type": "boolean"}),
    (forms.DateTimeField, TEXT | {"format": "date-time"}),
    (forms.DateField, TEXT | {"format": "date"}),
    (forms.DecimalField, {"type": ["string", "number"]}),
    (forms.IntegerField, {"type": "integer"}),
    (forms.EmailField, TEXT | {"format": "email"}),
    (forms.FileField, TEXT | {"format": "binary"}),
]


def described(fields: Mapping[str, forms.Field]) -> dict[str, Any]:
    """Nothing is marked as required, because a form drops and adds fields by role and by record."""
    return {"type": "object", "properties": {name: schema_of(each) for name, each in fields.items()}}


def schema_of(field: forms.Field) -> dict[str, Any]:
    schema = _value(field)
    is_several = isinstance(field, forms.MultipleChoiceField | ModelMultipleChoiceField)
    if is_several or getattr(field.widget, "allow_multiple_selected", False):
        schema = {"type": "array", "items": schema}
    words = {
        "title": field.label,
        "description": f"{'' if field.required else 'Optional. '}{field.help_text}",
    }
    return schema | {key: str(text).strip() for key, text in words.items() if text}


def _value(field: Any) -> dict[str, Any]:
    if isinstance(field, ModelChoiceField):
        return {"type": ["integer", "string"]}
    if isinstance(field, forms.ChoiceField) and not isinstance(field.choices, CallableChoiceIterator):
        values = [str(value) for value, _ in flatten_choices(field.choices) if value != ""]  # type: ignore[arg-type]
        return TEXT | ({"enum": values} if values else {})
    return next((dict(schema) for kind, schema in TYPES if isinstance(field, kind)), dict(TEXT))
