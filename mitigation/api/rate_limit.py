"""Keeps a program that runs wild from slowing the desk for everyone."""

from typing import Any

from django.conf import settings
from django.core.cache.backends.locmem import LocMemCache
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.throttling import SimpleRateThrottle

from mitigation.accounts.access_log import client_address
from mitigation.api.models import Token


class CallsAMinute(SimpleRateThrottle):
    # Each web process counts for itself. In the shared cache, every read would be a write to the database.
    cache = LocMemCache("api-calls", {"OPTIONS": {"MAX_ENTRIES": 10_000}})

    def get_rate(self) -> str | None:
        return f"{settings.API_CALLS_A_MINUTE}/minute" if settings.API_CALLS_A_MINUTE else None

    def get_cache_key(self, request: Request, view: Any) -> str:
        """Reads and writes count apart, and so does each token, so that no polling can hold up a filing."""
        if isinstance(request.auth, Token):
            caller = f"token:{request.auth.pk}"
        else:
            caller = f"user:{request.user.pk}" if request.user.pk else client_address(request._request)
        return f"{caller}:{'reads' if request.method in SAFE_METHODS else 'writes'}"
