"""Receivers, so that these hold whichever page, API route or command made the change."""

from typing import Any

from allauth.account import signals as account_signals
from allauth.account.authentication import get_authentication_records
from allauth.socialaccount.models import SocialAccount
from django.contrib.auth.signals import user_logged_in
from django.db.models import Q
from django.db.models.signals import post_delete, post_save, pre_save
from django.dispatch import receiver
from django.http import HttpRequest

from mitigation.accounts import access_log, endings, lockout, sessions
from mitigation.accounts.access_log import Kind
from mitigation.accounts.models import MarketParty, Membership, User

METHODS = {
    "password": "password",
    "socialaccount": "staff account",
    "totp": "authenticator app",
    "recovery_codes": "recovery code",
}


@receiver(user_logged_in)
def signed_in(request: HttpRequest, user: User, **_: Any) -> None:
    sessions.start(request)
    # Only here, past the second factor: a right password alone must not buy more guesses at the code.
    lockout.attempts_of(user).delete()
    used = [step.get("type", step["method"]) for step in get_authentication_records(request, user)]
    means = " and ".join(words for method, words in METHODS.items() if method in used)
    access_log.record(Kind.SIGN_IN, user, means and f"By {means}", request)


@receiver(account_signals.user_logged_out)
def signed_out(request: HttpRequest, user: User, **_: Any) -> None:
    access_log.record(Kind.SIGN_OUT, user, request=request)


@receiver([account_signals.password_changed, account_signals.password_set])
def password_changed(request: HttpRequest, user: User, **_: Any) -> None:
    access_log.record(Kind.PASSWORD, user, "Changed", request)


@receiver(account_signals.password_reset)
def password_reset(request: HttpRequest, user: User, **_: Any) -> None:
    endings.end_access(user)
    access_log.record(Kind.PASSWORD, user, "Set through a link", request)


@receiver(pre_save, sender=User)
def before_user_saved(instance: User, raw: bool, update_fields: object, **_: Any) -> None:
    is_skipped = raw or instance.pk is None or update_fields == {"last_login"}
    instance.as_stored = stored = None if is_skipped else User.objects.filter(pk=instance.pk).first()
    if stored:
        # A copy that was loaded earlier must not wind these back.
        instance.session_serial, instance.link_serial = stored.session_serial, stored.link_serial


@receiver(post_save, sender=User)
def user_saved(instance: User, **_: Any) -> None:
    user, before = instance, instance.as_stored
    if before is None:
        return
    is_closed, has_moved = before.is_active and not user.is_active, before.email != user.email
    changes = {
        "Closed": is_closed,
        "Opened again": user.is_active and not before.is_active,
        f"Role changed to {user.get_role_display()}": before.role != user.role,
        f"Address changed from {before.email} to {user.email}": has_moved,
    }
    if not any(changes.values()):
        return
    access_log.record(Kind.ACCOUNT, user, ". ".join(words for words, holds in changes.items() if holds))
    endings.end_access(user)
    if is_closed or has_moved:
        SocialAccount.objects.filter(user=user).delete()
    if is_closed:
        endings.withdraw_invitations(Q(invited_by=user) | Q(email=before.email))
        endings.stop_notices_to(before.email, user.parties.all())


@receiver(post_save, sender=Membership)
def membership_saved(instance: Membership, created: bool, raw: bool, **_: Any) -> None:
    if not (raw or created or instance.is_administrator):
        endings.withdraw_invitations(Q(party=instance.party_id, invited_by=instance.user_id))


@receiver(post_delete, sender=Membership)
def membership_removed(instance: Membership, **_: Any) -> None:
    """Sessions, feeds and tokens stay for the user's other parties: each request reads memberships afresh."""
    user, party = instance.user, MarketParty.objects.get(pk=instance.party_id)
    endings.withdraw_invitations(Q(party=party) & (Q(invited_by=user) | Q(email=user.email)))
    endings.stop_notices_to(user.email, [party])
    access_log.record(Kind.ACCOUNT, user, f"No longer acts for {party}")
