"""Logs as lines of JSON that hold nothing confidential.

An exception's text can quote a bid or an SQL value, and an address can hold a token. So a line says which
exception was raised where and on which route, and never what the exception or the address said.
"""

import logging
import os
import re
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from datetime import UTC, date, datetime
from types import TracebackType
from typing import Any
from uuid import uuid4

from django.http import HttpRequest, HttpResponse
from pythonjsonlogger.json import JsonFormatter

logger = logging.getLogger(__name__)

OUR_LOGGERS = ("mitigation.", "consultations.", "capacity_audits.")
# The only `extra` fields that are written. Libraries put requests, SQL and task arguments in theirs.
FIELDS = ("method", "route", "status", "milliseconds", "user_id", "job_id")
WITHHELD = "[withheld]"
# In a library's own wording: anything quoted, and any word with a / ? or @ in it.
_DATA = re.compile(r"""(?<!\w)'.*'|".*"|\S*[/?@].*""", re.DOTALL)
_WARNING = re.compile(r"[\w.]+:\d+: \w+")
_PLACEHOLDER = re.compile(r"%(\(\w+\))?r")

_request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


class Formatter(JsonFormatter):
    def format(self, record: logging.LogRecord) -> str:
        error = record.exc_info[1] if record.exc_info else None
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "request_id": _request_id.get(),
            "message": _message(record, error),
            **{name: getattr(record, name, None) for name in FIELDS},
            "exceptions": list(_chain(error)) or None,
        }
        return self.jsonify_log_record({name: value for name, value in line.items() if value is not None})


def _message(record: logging.LogRecord, error: BaseException | None) -> str:
    if hasattr(record, "request"):
        # Django words these from the address, the headers or the exception.
        return f"Request ended with status {getattr(record, 'status_code', 'unknown')}"
    if record.name == "py.warnings" and (warning := _WARNING.search(record.getMessage())):
        return warning[0]
    if not isinstance(record.msg, str):
        return str(_shown(record.msg, trusted=False))
    ours = record.name.startswith(OUR_LOGGERS)
    wording = record.msg.replace(str(error), WITHHELD) if error and str(error) else record.msg
    wording = _PLACEHOLDER.sub(r"%\1s", wording if ours else _DATA.sub(WITHHELD, wording))
    values: object
    if isinstance(record.args, Mapping):
        # Celery names the task that failed.
        values = {
            name: _shown(value, trusted=ours or (record.name == "celery.app.trace" and name == "name"))
            for name, value in record.args.items()
        }
    else:
        values = tuple(_shown(value, trusted=ours) for value in record.args or ())
    try:
        return wording % values if values else wording
    except (TypeError, ValueError, KeyError):
        return wording


def _shown(value: object, *, trusted: bool) -> object:
    """Our own code logs words and numbers knowingly. A record is named by its key alone."""
    if isinstance(value, BaseException):
        return _name(value)
    if hasattr(value, "_meta") and hasattr(value, "pk"):
        return f"{type(value).__name__} {value.pk}"
    return value if isinstance(value, (int, str, float, date) if trusted else int) else WITHHELD


def _name(error: BaseException) -> str:
    name = type(error).__name__
    if isinstance(error, OSError) and isinstance(error.errno, int) and error.errno > 0:
        return f"{name} ({os.strerror(error.errno)})"
    sqlstate = getattr(error, "sqlstate", None)
    return f"{name} (SQLSTATE {sqlstate})" if sqlstate else name


def _chain(error: BaseException | None) -> Iterator[dict[str, Any]]:
    seen = set()
    while error and id(error) not in seen:
        seen.add(id(error))
        frames = [
            f"{frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
            for frame, line in traceback.walk_tb(error.__traceback__)
        ]
        yield {"type": _name(error), "frames": frames}
        error = error.__cause__ or error.__context__


def log_uncaught_errors() -> None:
    """Python would print them, text and all, beside the log."""

    def log(kind: type[BaseException], error: Any, trace: TracebackType | None) -> None:
        logger.critical("Stopped on an unexpected error", exc_info=(kind, error, trace))

    sys.excepthook = log
    threading.excepthook = lambda raised: log(raised.exc_type, raised.exc_value, raised.exc_traceback)
    logging.captureWarnings(True)


class RequestLogMiddleware:
    """One line for each request. Its `request_id` is on all that the request logged, and in the answer."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        request_id, began = uuid4().hex[:16], time.monotonic()
        token = _request_id.set(request_id)
        try:
            response = self.get_response(request)
            response["X-Request-ID"] = request_id
            route = request.resolver_match.view_name if request.resolver_match else None
            fields = {
                "method": request.method,
                "route": route,
                "status": response.status_code,
                "milliseconds": round(1000 * (time.monotonic() - began)),
                "user_id": _user_id(request),
            }
            if response.status_code >= 500:
                logger.error("Request", extra=fields)
            elif route != "health":
                logger.info("Request", extra=fields)
            return response
        finally:
            _request_id.reset(token)


def _user_id(request: HttpRequest) -> int | None:
    """Only of a user who is already loaded, since the database may be what failed."""
    user = getattr(request, "user", None)
    return getattr(getattr(user, "_wrapped", user), "pk", None)
