import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from mitigation.accounts import access_log
from mitigation.accounts.models import User
from mitigation.api.models import Token

# So that a secret scanner can know one.
PREFIX = "mdt_"
USE_NOTED_EVERY = timedelta(minutes=1)


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so a slow hash would add nothing."""
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def issue(user: User, *, name: str, scope: str, days: int) -> tuple[Token, str]:
    """The token and its secret, which cannot be read again."""
    secret = PREFIX + secrets.token_urlsafe(32)
    token = Token.objects.create(
        user=user,
        name=name,
        scope=scope,
        digest=_digest(secret),
        ends_with=secret[-4:],
        expires_at=timezone.now() + timedelta(days=days),
    )
    access_log.record(access_log.Kind.TOKEN, user, f"Made the token “{token}”")
    return token, secret


def find(secret: str) -> Token | None:
    return Token.objects.select_related("user").filter(digest=_digest(secret)).first()


def note_use(token: Token) -> None:
    """Not on every call, or reading would queue behind SQLite's one writer."""
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at >= USE_NOTED_EVERY:
        Token.objects.filter(pk=token.pk).update(last_used_at=now)


@transaction.atomic
def revoke(token: Token, by: User | None) -> None:
    if Token.objects.in_force().filter(pk=token.pk).update(revoked_at=timezone.now(), revoked_by=by):
        access_log.record(access_log.Kind.TOKEN, token.user, f"Revoked the token “{token}”")


def revoke_all(user: User, **signal: Any) -> None:
    """So that opening an account again does not bring an old token back."""
    for token in user.api_tokens.in_force():
        revoke(token, None)
