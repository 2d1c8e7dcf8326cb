"""A POST with an `Idempotency-Key` takes effect once.

The key is stored in the transaction of the effect, so neither can outlive the other. A simultaneous repeat waits
on the key's unique index (on SQLite, on the write lock), and then finds the first one's answer.
"""

import hashlib
import json
import re
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from rest_framework.exceptions import APIException

from mitigation.accounts import two_factor
from mitigation.accounts.models import User
from mitigation.api.errors import error_response
from mitigation.api.models import KeyedRequest, Token
from mitigation.api.tokens.authentication import token_of
from mitigation.core.api import does_give_access

HEADER = "Idempotency-Key"
KEY_PATTERN = "^[!-~]{1,255}$"
KEPT_FOR = timedelta(days=7)


class IdempotencyMiddleware(MiddlewareMixin):
    """Last of the middleware, because it calls the view itself."""

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        key = request.headers.get(HEADER)
        if key is None or request.method != "POST" or not hasattr(view, "cls"):
            return None
        action = getattr(view.cls, getattr(view, "actions", {}).get("post", "post"), None)
        if action is None or (user := _writer(request)) is None or two_factor.is_owed(user):
            # The view will refuse it.
            return None
        if not re.fullmatch(KEY_PATTERN, key):
            return error_response(
                400, f"An {HEADER} is 1 to 255 ASCII characters, with no space.", "invalid_key"
            )
        asked = KeyedRequest(
            user=user,
            key=key,
            fingerprint=_fingerprint(request),
            standing=f"{user.role} {sorted(user.party_ids)}",
        )
        return _once(asked, partial(view, request, *args, **kwargs), is_secret=does_give_access(action))


def _writer(request: HttpRequest) -> User | None:
    try:
        token = token_of(request)
    except APIException:
        return None
    if token:
        return token.user if token.scope == Token.Scope.WRITE else None
    return request.user if isinstance(request.user, User) else None


def _fingerprint(request: HttpRequest) -> str:
    """Of what was sent and not of how, since a client picks a new multipart boundary for each try."""
    body: Any
    if request.content_type in ("multipart/form-data", "application/x-www-form-urlencoded"):
        files = {name: list(map(_described, sent)) for name, sent in request.FILES.lists()}
        body = [dict(request.POST.lists()), files]
    else:
        try:
            body = json.loads(request.body)
        except (ValueError, RecursionError):
            body = request.body.hex()
    return hashlib.sha256(json.dumps([request.get_full_path(), body], sort_keys=True).encode()).hexdigest()


def _described(file: Any) -> tuple[str, str]:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return file.name, digest.hexdigest()


def _once(asked: KeyedRequest, view: Callable[[], Any], *, is_secret: bool) -> HttpResponse:
    KeyedRequest.objects.filter(received_at__lt=timezone.now() - KEPT_FOR).delete()
    with transaction.atomic():
        held, is_first = KeyedRequest.objects.get_or_create(
            user=asked.user,
            key=asked.key,
            defaults={"fingerprint": asked.fingerprint, "standing": asked.standing},
        )
        if not is_first:
            return _repeat(held, asked)
        response = view().render()
        if response.status_code >= 400:
            # Nothing was created, so the key is free for the corrected request.
            held.delete()
        else:
            held.status, held.answer = response.status_code, None if is_secret else response.content
            held.save()
        return response


def _repeat(held: KeyedRequest, asked: KeyedRequest) -> HttpResponse:
    if held.fingerprint != asked.fingerprint:
        detail = f"This {HEADER} was used for another request. Nothing was done. Use a new key."
        return error_response(422, detail, "key_reused")
    if held.answer is None:
        detail = (
            "This request has been carried out. An answer that gives access is not kept to be shown again."
        )
        return error_response(409, detail, "already_done")
    if held.standing != asked.standing:
        detail = (
            "This request has been carried out. Your role or parties have changed, so its answer is withheld."
        )
        return error_response(409, detail, "already_done")
    return HttpResponse(
        bytes(held.answer), "application/json", held.status, headers={"Idempotent-Replayed": "true"}
    )
