"""When a request reached the desk. A filing keeps that time, however long it then waits for a lock."""

from collections.abc import Callable
from contextvars import ContextVar
from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

_arrived_at: ContextVar[datetime | None] = ContextVar("arrived_at", default=None)


def arrived_at() -> datetime:
    """Outside a request, now."""
    return _arrived_at.get() or timezone.now()


class ArrivalMiddleware:
    """Listed before all that uses the database."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        token = _arrived_at.set(timezone.now())
        try:
            return self.get_response(request)
        finally:
            _arrived_at.reset(token)
