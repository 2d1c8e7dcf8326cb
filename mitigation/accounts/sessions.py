"""How long a session lasts. static/session.js warns before the end, and keeps what was typed."""

import time

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from mitigation.accounts import access_log
from mitigation.accounts.models import User

STARTED, ACTIVE = "started_at", "active_at"
# How soon after signing in a user may change their second factor.
FRESH_SECONDS = 10 * 60
LONG_TEXT = 40


def start(request: HttpRequest) -> None:
    request.session[STARTED] = request.session[ACTIVE] = time.time()


def touch(request: HttpRequest) -> None:
    request.session[ACTIVE] = time.time()


def seconds_left(request: HttpRequest) -> tuple[float, float]:
    """Until the session has been idle too long, and until it ends whatever the user does."""
    return (
        settings.SESSION_IDLE_AGE - _since(request, ACTIVE),
        settings.SESSION_COOKIE_AGE - _since(request, STARTED),
    )


def is_fresh(request: HttpRequest) -> bool:
    return _since(request, STARTED) < FRESH_SECONDS


def _since(request: HttpRequest, moment: str) -> float:
    return time.time() - float(request.session.get(moment, 0))


def unsaved_texts(request: HttpRequest) -> list[str]:
    """The prose in a form that arrived after its session's end, to hand back to its writer."""
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return []
    fields = [(name, text) for name, texts in request.POST.lists() for text in texts]
    return [text for name, text in fields if len(text) > LONG_TEXT and " " in text and "password" not in name]


class SessionLimitsMiddleware(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> None:
        if not isinstance(user := request.user, User):
            return
        idle, whole = seconds_left(request)
        if min(idle, whole) <= 0:
            cause = (
                f"after {settings.SESSION_COOKIE_AGE // 3600} hours, the longest allowed"
                if whole <= idle
                else f"after {settings.SESSION_IDLE_AGE // 60} minutes without use"
            )
            access_log.record(access_log.Kind.EXPIRY, user, cause.capitalize(), request)
            logout(request)
            messages.info(request, f"Your session ended {cause}.")
        # Noted only now and then, to spare a write on every request.
        elif not _is_polling(request) and _since(request, ACTIVE) > settings.SESSION_IDLE_AGE / 30:
            touch(request)


def _is_polling(request: HttpRequest) -> bool:
    """A page that refreshes itself does not show that anyone is there."""
    return request.method == "GET" and ("HX-Request" in request.headers or "X-Polling" in request.headers)
