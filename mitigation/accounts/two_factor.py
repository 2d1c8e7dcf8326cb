"""Who must sign in with a second factor. django-allauth keeps and checks the codes."""

from collections.abc import Collection

from allauth.mfa.models import Authenticator
from django.db import transaction
from django.db.models import Exists, QuerySet

from mitigation.accounts import access_log, endings
from mitigation.accounts.access_log import Kind
from mitigation.accounts.models import TwoFactorRole, User
from mitigation.accounts.roles import Role
from mitigation.rules.errors import Refusal

OWED = "Your role requires two-factor sign-in. Sign in with a browser and set it up first."


def apps() -> QuerySet[Authenticator]:
    found: QuerySet[Authenticator] = Authenticator.objects.filter(type=Authenticator.Type.TOTP)
    return found


def is_on(user: User) -> bool:
    return apps().filter(user=user).exists()


def is_required(user: User) -> bool:
    return TwoFactorRole.objects.filter(role=user.role).exists()


def is_owed(user: User) -> bool:
    """Until it is set up, the user's sessions, feed and tokens open nothing."""
    return TwoFactorRole.objects.filter(~Exists(apps().filter(user=user)), role=user.role).exists()


def required_roles() -> set[str]:
    return set(TwoFactorRole.objects.values_list("role", flat=True))


def codes_left(user: User) -> int:
    codes = Authenticator.objects.filter(user=user, type=Authenticator.Type.RECOVERY_CODES).first()
    return len(codes.wrap().get_unused_codes()) if codes else 0


@transaction.atomic
def require_of(roles: Collection[str], by: User) -> None:
    if by.role in roles and not is_on(by):
        raise Refusal(
            "Set up your own two-factor sign-in, under Your account, before you require it of your role."
        )
    for role in Role:
        if role in roles:
            if TwoFactorRole.objects.get_or_create(role=role)[1]:
                access_log.record(Kind.TWO_FACTOR, by, f"Required it of every {role.label}")
        elif TwoFactorRole.objects.filter(role=role).delete()[0]:
            access_log.record(Kind.TWO_FACTOR, by, f"Made it optional for every {role.label}")


@transaction.atomic
def reset(user: User, reason: str) -> None:
    """For a lost device. Whoever has that device may also be signed in on it."""
    if not Authenticator.objects.filter(user=user).delete()[0]:
        raise Refusal(f"{user} has not set up two-factor sign-in.")
    endings.end_access(user)
    access_log.record(Kind.TWO_FACTOR, user, f"Reset: {reason}")
