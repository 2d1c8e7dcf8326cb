"""Changes to users, for pages and API alike."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass

from allauth.account.forms import default_token_generator
from allauth.account.models import EmailAddress
from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.core.mail import send_mail
from django.db import IntegrityError, transaction
from django.db.models import F
from django.template.loader import render_to_string

from mitigation.accounts import access_log
from mitigation.accounts.adapter import password_url
from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.core.mail import MAIL_ERRORS
from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Invitation:
    message: str
    # Given only where no e-mail went out, for the administrator to pass on.
    link: str = ""


def user_at(address: str) -> User:
    if user := User.objects.filter(email=address.lower()).first():
        return user
    raise Refusal(f"No account has the address {address}.")


@transaction.atomic
def save_user(user: User, parties: Iterable[MarketParty], administers: Iterable[MarketParty]) -> User:
    # Locked, so that two administrators cannot remove each other at once.
    administrators = list(User.objects.administrators().select_for_update().order_by("pk"))
    if administrators == [user] and not (user.is_active and user.role == Role.ADMINISTRATOR):
        raise Refusal("This is the last administrator. Add another one first.")
    if user.pk is None:
        user.set_unusable_password()
    try:
        user.save()
    except IntegrityError:
        raise Refusal(f"{user.email} already has an account.") from None
    # allauth keeps its own copy of the address, by which a former mailbox could still reset the password.
    EmailAddress.objects.filter(user=user).exclude(email=user.email).delete()
    _set_memberships(user, dict.fromkeys(parties, False) | dict.fromkeys(administers, True))
    return user


def _set_memberships(user: User, administers: dict[MarketParty, bool]) -> None:
    user.memberships.exclude(party__in=administers).delete()
    held = {membership.party_id: membership for membership in user.memberships.all()}
    for party, is_administrator in administers.items():
        membership = held.get(party.pk) or Membership(user=user, party=party)
        if membership.pk is None or membership.is_administrator != is_administrator:
            membership.is_administrator = is_administrator
            membership.save()


def invite(user: User, *, may_wait: bool = True) -> Invitation:
    """Send the user a link to set a password. It voids earlier links, which may have gone astray."""
    if not user.is_active:
        raise Refusal(f"{user} may not sign in, so gets no link.")
    User.objects.filter(pk=user.pk).update(link_serial=F("link_serial") + 1)
    user.refresh_from_db(fields=User.SERIALS)
    access_log.record(access_log.Kind.PASSWORD, user, "A link to set it was made")
    link = password_url(f"{user_pk_to_url_str(user)}-{default_token_generator.make_token(user)}")
    if not settings.SENDS_EMAIL:
        return Invitation("This installation sends no e-mail.", link)
    if not may_wait:
        return Invitation("The mail server was too slow to reach this one.", link)
    context = {"user": user, "link": link, "operator_name": settings.OPERATOR_NAME}
    body = render_to_string("accounts/invitation.txt", context)
    try:
        send_mail("Set your Mitigation Desk password", body, None, [user.email])
    except MAIL_ERRORS as error:
        logger.error("A password link could not be e-mailed: %s", error)
        return Invitation("The mail server did not take the e-mail.", link)
    return Invitation(f"A link to set a password was e-mailed to {user.email}.")
