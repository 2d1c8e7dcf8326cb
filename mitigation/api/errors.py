"""Every failure under /api/ is `{"code", "detail", "fields"}`, whichever layer it comes from."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views import defaults
from rest_framework import exceptions
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response

from mitigation.rules.errors import Refusal

BY_STATUS = {
    400: ("unreadable", "The request cannot be read. It may be too large, malformed, or for another host."),
    401: ("not_authenticated", "Send a token in the header `Authorization: Bearer ...`."),
    403: ("forbidden", "This is not open to you."),
    404: ("not_found", "There is no such record or address."),
    405: ("method_not_allowed", "This address does not take that method."),
    409: ("refused", "This cannot be done as things stand."),
    415: ("unsupported_media_type", "Send JSON or form data."),
    429: ("too_many_requests", "Too many calls. Nothing was done. Wait for the seconds in `Retry-After`."),
    500: ("server_error", "The server failed. The fault is logged."),
    503: ("unavailable", "The server cannot do this now. Try again later."),
}
OWN_CODES = {"invalid", "needs_sign_in", "out_of_scope"}


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def error_body(status: int, detail: str = "", code: str = "") -> dict[str, Any]:
    usual_code, usual_detail = BY_STATUS.get(status, BY_STATUS[500 if status >= 500 else 400])
    return {"code": code or usual_code, "detail": detail or usual_detail, "fields": {}}


def error_response(status: int, detail: str = "", code: str = "") -> JsonResponse:
    return JsonResponse(error_body(status, detail, code), status=status)


def _messages(errors: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """A field within another is named by its path, such as `further.0.posting`."""
    if isinstance(errors, dict):
        for name, inner in errors.items():
            yield from _messages(inner, path if name == NON_FIELD_ERRORS else (*path, str(name)))
    elif isinstance(errors, list):
        for place, inner in enumerate(errors):
            yield from _messages(inner, path if isinstance(inner, str) else (*path, str(place)))
    else:
        yield ".".join(path) or NON_FIELD_ERRORS, str(errors)


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF's views import the settings that name this function.
    from rest_framework.views import exception_handler

    # The schema would otherwise answer in YAML.
    context["request"].accepted_renderer, context["request"].accepted_media_type = (
        JSONRenderer(),
        "application/json",
    )
    if isinstance(error, Refusal):
        return Response(error_body(409, str(error)), 409)
    if (response := exception_handler(error, context)) is None:
        return None
    if isinstance(error, exceptions.ValidationError):
        response.data = error_body(400, "The input is not valid.", "invalid")
        for name, message in _messages(error.detail):
            response.data["fields"].setdefault(name, []).append(message)
    elif isinstance(error, Http404 | exceptions.NotAuthenticated):
        # Django's own words name the model, and so would tell one way of being absent from another.
        response.data = error_body(response.status_code)
    elif isinstance(error, exceptions.Throttled):
        response.data = error_body(429)
    else:
        said = response.data["detail"]
        response.data = error_body(
            response.status_code, str(said), said.code if said.code in OWN_CODES else ""
        )
    return response


def permission_denied(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Keeps the reason for which a middleware refused the call."""
    if is_api(request):
        return error_response(403, str(exception))
    return defaults.permission_denied(request, exception)
