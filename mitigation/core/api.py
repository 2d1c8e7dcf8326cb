"""API parts that every app shares."""

from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from typing import Any, TypeVar

from django.forms import BaseForm, CharField, IntegerField
from django.http import QueryDict
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.core.forms import check_ticks
from mitigation.rules.units import to_dollars

Action = TypeVar("Action", bound=Callable[..., Any])

A_FILE = {(200, "*/*"): OpenApiTypes.BINARY}
NEEDS_SIGN_IN = "This gives access to the desk, so it needs a signed-in session. No token may do it."


@extend_schema_field({"type": "string", "format": "decimal", "example": "1234.50"})
class MoneyField(serializers.ReadOnlyField):
    """Cents, written as dollars in a string."""

    def to_representation(self, value: int) -> str:
        return str(to_dollars(value))


class ScaledField(serializers.DecimalField):
    """A whole number of small units, written in the large unit as a string."""

    def __init__(self, source: str | None, places: int, **kwargs: Any) -> None:
        super().__init__(max_digits=20, decimal_places=places, source=source, read_only=True, **kwargs)
        self.places = places

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(Decimal(value).scaleb(-self.places))


class PartyNameField(serializers.CharField):
    """Goes beside `party`, which is the Market Party's id everywhere."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(source="party.name", read_only=True, **kwargs)


def with_record(form: type[BaseForm], **named: type) -> type[BaseForm]:
    """For the schema: the page's form, and the record that the page has in its address."""
    fields = {name: IntegerField() if kind is int else CharField() for name, kind in named.items()}
    return type(form.__name__, (form,), fields)


def form_data(request: Request) -> QueryDict:
    """A JSON or form body, as a browser would have sent it."""
    if isinstance(request.data, QueryDict):
        return request.POST
    if not isinstance(request.data, dict):
        raise exceptions.ParseError("Send a JSON object.")
    return as_form_data(request.data)


def as_form_data(values: Mapping[str, Any]) -> QueryDict:
    data = QueryDict(mutable=True)
    for name, value in values.items():
        data.setlist(
            name, [str(item) for item in (value if isinstance(value, list) else [value]) if item is not None]
        )
    return data


def require_valid(form: BaseForm) -> None:
    """Pages and API check input with the same forms."""
    check_ticks(form)
    if not form.is_valid():
        raise exceptions.ValidationError(
            {name: [str(e) for e in errors] for name, errors in form.errors.items()}
        )


def require_known(request: Request, filters: Collection[str]) -> None:
    """A misspelt filter would give a confident wrong answer."""
    if unknown := request.query_params.keys() - {*filters, "page", "page_size", "export"}:
        known = f"There is no such filter. Use {', '.join(filters)}."
        raise exceptions.ValidationError({name: [known] for name in sorted(unknown)})


def asked(request: Request, form: BaseForm) -> dict[str, Any]:
    """A collection's filters, each of which must be known and valid."""
    require_known(request, form.fields)
    require_valid(form)
    return form.cleaned_data


def paged(view: Any, serializer: type[serializers.BaseSerializer[Any]], rows: Any) -> Response:
    return view.get_paginated_response(serializer(view.paginate_queryset(rows), many=True).data)


def gives_access(action: Action) -> Action:
    """Marks what makes a way in that would outlast a token. No token may do it, and its answer is never stored."""
    action.gives_access = True  # type: ignore[attr-defined]
    return action


def does_give_access(action: object) -> bool:
    return getattr(action, "gives_access", False)


class TraceStepSerializer(serializers.Serializer[Any]):
    section = serializers.CharField()
    text = serializers.CharField()
