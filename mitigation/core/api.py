"""API parts that every app shares."""

from typing import Any

from django.forms import BaseForm
from django.http import QueryDict
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.rules.errors import Refusal
from mitigation.rules.units import to_dollars


class Refused(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT


@extend_schema_field({"type": "string", "format": "decimal", "example": "1234.50"})
class MoneyField(serializers.ReadOnlyField):
    """Cents, written as dollars in a string."""

    def to_representation(self, value: int) -> str:
        return str(to_dollars(value))


def form_data(request: Request) -> QueryDict:
    """A JSON or form body, as a browser would have sent it."""
    if isinstance(request.data, QueryDict):
        return request.POST
    if not isinstance(request.data, dict):
        raise exceptions.ParseError("Send a JSON object.")
    data = QueryDict(mutable=True)
    for name, value in request.data.items():
        data.setlist(
            name, [str(item) for item in (value if isinstance(value, list) else [value]) if item is not None]
        )
    return data


def require_valid(form: BaseForm) -> None:
    """Pages and API check input with the same forms."""
    if not form.is_valid():
        raise exceptions.ValidationError(
            {name: [str(e) for e in errors] for name, errors in form.errors.items()}
        )


def require_known(request: Request, form: BaseForm) -> None:
    """For a query whose misspelt filter would give a confident wrong answer."""
    if unknown := request.query_params.keys() - form.fields.keys() - {"page"}:
        known = f"There is no such filter. Use {', '.join(form.fields)}."
        raise exceptions.ValidationError({name: [known] for name in sorted(unknown)})


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    """Every error is `{"detail": ...}`, with `fields` where input was at fault."""
    # DRF's views import the settings that name this function.
    from rest_framework.views import exception_handler

    response = exception_handler(Refused(str(error)) if isinstance(error, Refusal) else error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        response.data = {"detail": "The input is not valid.", "fields": response.data}
    return response
