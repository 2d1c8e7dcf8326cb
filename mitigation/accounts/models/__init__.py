from mitigation.accounts.models.people import (
    Affiliation,
    MarketParty,
    MarketPartyQuerySet,
    Membership,
    PartyInvitation,
    User,
)
from mitigation.accounts.models.security import AccessEntry, Attempts, TwoFactorRole

__all__ = [
    "AccessEntry",
    "Affiliation",
    "Attempts",
    "MarketParty",
    "MarketPartyQuerySet",
    "Membership",
    "PartyInvitation",
    "TwoFactorRole",
    "User",
]
