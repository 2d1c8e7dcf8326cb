"""Wrong passwords and codes are counted in the database, so every web process sees the same count."""

import unicodedata
from collections.abc import Callable
from datetime import timedelta
from ipaddress import ip_network
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.http import HttpRequest
from django.utils import timezone

from mitigation.accounts import access_log
from mitigation.accounts.access_log import Kind
from mitigation.accounts.models import Attempts, User

T = TypeVar("T")
Scope = Attempts.Scope

# A whole office may share one network address.
LIMITS: dict[str, int] = {Scope.ACCOUNT: 5, Scope.NETWORK: 50}
MINUTES = 15
LOCKED = (
    f"Too many attempts have failed. Wait {MINUTES} minutes, "
    "or ask the ISO’s administrator to lift the lockout."
)


def attempt(request: HttpRequest, email: str, check: Callable[[], T | None], failure: str) -> T | None:
    """Run `check` unless locked out. An address with no account is counted like any other."""
    keys = {Scope.ACCOUNT: _account_key(email), Scope.NETWORK: _network_key(request)}
    Attempts.objects.filter(until__lt=timezone.now() - timedelta(days=1)).delete()
    # Counted before the check, so that guesses sent together cannot outrun the limit.
    with transaction.atomic():
        counted = Attempts.objects.filter(pk__in=[_count(scope, key) for scope, key in keys.items()])
    if found := check():
        for row in counted:
            counted.filter(pk=row.pk, count__gt=0).update(count=F("count") - 1)
        return found
    user = User.objects.filter(email=keys[Scope.ACCOUNT]).first()
    access_log.record(Kind.FAILURE, user, failure if user else f"{email} has no account", request)
    for row in counted:
        _lock_if_spent(row, request)
    return None


def _account_key(email: str) -> str:
    return unicodedata.normalize("NFKC", email).casefold()[:320]


def _network_key(request: HttpRequest) -> str:
    address = access_log.client_address(request)
    # One IPv6 subscriber has a whole /64 to choose from.
    return str(ip_network(f"{address}/64", strict=False)) if ":" in address else address


def _count(scope: str, key: str) -> int:
    now = timezone.now()
    row, _ = Attempts.objects.select_for_update().get_or_create(scope=scope, key=key, defaults={"until": now})
    if row.until <= now or not row.count:
        row.count, row.is_locked, row.until = 0, False, now + timedelta(minutes=MINUTES)
    if row.is_locked or row.count >= LIMITS[scope]:
        raise ValidationError(LOCKED, code="locked_out")
    row.count += 1
    row.save()
    return row.pk


def _lock_if_spent(row: Attempts, request: HttpRequest) -> None:
    spent = Attempts.objects.filter(pk=row.pk, is_locked=False, count__gte=LIMITS[row.scope])
    if spent.update(is_locked=True, until=timezone.now() + timedelta(minutes=MINUTES)):
        detail = f"{row.key}, for {MINUTES} minutes, after {row.count} failures"
        access_log.record(Kind.LOCKOUT, _user_of(row), detail, request)


def _user_of(row: Attempts) -> User | None:
    return User.objects.filter(email=row.key).first() if row.scope == Scope.ACCOUNT else None


def attempts_of(user: User) -> QuerySet[Attempts]:
    return Attempts.objects.filter(scope=Scope.ACCOUNT, key=_account_key(user.email))


def lock_on(user: User) -> Attempts | None:
    return (Attempts.objects.locked() & attempts_of(user)).first()


@transaction.atomic
def lift(row: Attempts) -> None:
    if Attempts.objects.filter(pk=row.pk).delete()[0]:
        access_log.record(Kind.UNLOCK, _user_of(row), row.key)
