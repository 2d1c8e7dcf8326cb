"""What a Market Party's administrators do to its users.

They act on memberships and addresses, never on accounts. Nothing that they are told depends on whether
an address has an account, and they are never shown a link that would open one.
"""

import logging
import re

from django.conf import settings
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.core.mail import send_mail
from django.db import IntegrityError, transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from mitigation.accounts.models import MarketParty, Membership, PartyInvitation, User
from mitigation.accounts.roles import Role
from mitigation.core.mail import MAIL_ERRORS
from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)

MOST_PENDING = 25
SALT = "party-invitation"
Outcome = PartyInvitation.Outcome


def require_administrator(user: User, party: MarketParty) -> None:
    if not user.administers(party):
        raise PermissionDenied("Only the party's administrators may manage its users.")


def _lock(party: MarketParty, by: User | None = None) -> None:
    """So that two administrators cannot remove each other at once."""
    MarketParty.objects.select_for_update(no_key=True).get(pk=party.pk)
    if by:
        require_administrator(by, party)


def invite(party: MarketParty, by: User, email: str, is_administrator: bool = False) -> PartyInvitation:
    with transaction.atomic():
        _lock(party, by)
        pending = party.invitations.pending()
        if party.memberships.active().filter(user__email=email).exists():
            raise Refusal(f"{email} already acts for {party}.")
        if pending.filter(email=email).exists():
            raise Refusal(f"{email} has been invited. To send another invitation, withdraw that one.")
        if pending.count() >= MOST_PENDING:
            raise Refusal(f"{MOST_PENDING} invitations await an answer. Withdraw one first.")
        invitation = party.invitations.create(email=email, is_administrator=is_administrator, invited_by=by)
    if settings.SENDS_EMAIL and _email(invitation):
        invitation.was_emailed = True
        invitation.save(update_fields=["was_emailed"])
    return invitation


def _email(invitation: PartyInvitation) -> bool:
    context = {"invitation": invitation, "link": link_to(invitation), "operator_name": settings.OPERATOR_NAME}
    body = render_to_string("accounts/party_invitation.txt", context)
    try:
        send_mail("An invitation to the Mitigation Desk", body, None, [invitation.email])
    except MAIL_ERRORS as error:
        logger.error("An invitation could not be e-mailed: %s", error)
        return False
    return True


def _key(invitation: PartyInvitation) -> str:
    """Bound to more than the id, which a restore from a backup gives out again, to another party's invitation."""
    about = f"{SALT}|{invitation.party_id}|{invitation.email}|{invitation.invited_at.timestamp()}"
    return signing.Signer(salt=about).sign(str(invitation.pk))


def link_to(invitation: PartyInvitation) -> str:
    return settings.SITE_URL + reverse("accounts:join", args=[_key(invitation)])


def invitation_for(key: str) -> PartyInvitation | None:
    number = re.match(r"[0-9]{1,18}", key)
    invitation = PartyInvitation.objects.pending().filter(pk=number[0]).first() if number else None
    return invitation if invitation and constant_time_compare(key, _key(invitation)) else None


def _close(invitation: PartyInvitation, outcome: str, by: User | None = None) -> None:
    _lock(invitation.party, by)
    if not PartyInvitation.objects.pending().filter(pk=invitation.pk).exists():
        raise Refusal("The invitation is no longer open.")
    invitation.outcome = outcome
    invitation.save()


@transaction.atomic
def withdraw(invitation: PartyInvitation, by: User) -> None:
    _close(invitation, Outcome.WITHDRAWN, by)


@transaction.atomic
def answer(invitation: PartyInvitation, user: User, accepts: bool) -> None:
    if not user.is_party or user.email != invitation.email:
        raise PermissionDenied
    _close(invitation, Outcome.ACCEPTED if accepts else Outcome.DECLINED)
    if accepts:
        Membership.objects.get_or_create(
            user=user, party=invitation.party, defaults={"is_administrator": invitation.is_administrator}
        )


@transaction.atomic
def join(invitation: PartyInvitation, name: str, password: str) -> User:
    """Make a new account. An invitation's link never touches one that exists."""
    try:
        user = User.objects.create_user(invitation.email, password, name=name, role=Role.PARTY)
    except IntegrityError:
        raise Refusal(f"{invitation.email} already has an account. Sign in to answer.") from None
    answer(invitation, user, accepts=True)
    return user


def _keep_an_administrator(membership: Membership) -> None:
    if list(membership.party.memberships.administrators()) == [membership]:
        raise Refusal(
            f"{membership.user} is the only administrator of {membership.party}. Make another one first."
        )


@transaction.atomic
def set_administrator(membership: Membership, by: User, is_administrator: bool) -> None:
    _lock(membership.party, by)
    if not Membership.objects.filter(pk=membership.pk).exists():
        raise Refusal(f"{membership.user} no longer acts for {membership.party}.")
    if not is_administrator:
        _keep_an_administrator(membership)
    membership.is_administrator = is_administrator
    membership.save()


@transaction.atomic
def remove(membership: Membership, by: User) -> None:
    """The account stays: it may act for other parties, and that is not this one's to know."""
    _lock(membership.party, by)
    _keep_an_administrator(membership)
    membership.delete()
