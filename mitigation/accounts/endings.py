"""What stops when a user, or a user's membership, is removed."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import F, Q

from mitigation.accounts.models import MarketParty, PartyInvitation, User
from mitigation.accounts.signals import access_ended


@transaction.atomic
def end_access(user: User) -> None:
    """Void the user's sessions, password links, feed and tokens. Reopening the account brings none back."""
    User.objects.filter(pk=user.pk).update(
        session_serial=F("session_serial") + 1, link_serial=F("link_serial") + 1
    )
    user.refresh_from_db(fields=User.SERIALS)
    access_ended.send(User, user=user)


def withdraw_invitations(which: Q) -> None:
    for invitation in PartyInvitation.objects.filter(which, outcome=""):
        invitation.outcome = PartyInvitation.Outcome.WITHDRAWN
        invitation.save()


def stop_notices_to(email: str, parties: Iterable[MarketParty]) -> None:
    """With no notice address a party's notices go to its users. One with no user left keeps the address."""
    for party in parties:
        if party.notice_email.lower() == email and party.memberships.active().exists():
            party.notice_email = ""
            party.save(update_fields=["notice_email"])


def still_receives(address: str, party: MarketParty | None = None) -> bool:
    """Whether an e-mail written earlier to this address, about this party if any, may still go out."""
    if party and party.notice_email.lower() == address.lower():
        return True
    user = User.objects.filter(email=address.lower()).first()
    if user is None:
        # For a party, that is a notice address or a user's address that has since been replaced.
        return party is None
    return user.is_active and (party is None or party.pk in user.party_ids)
