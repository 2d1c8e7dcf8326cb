from mitigation.accounts.models.members import Membership, PartyInvitation
from mitigation.accounts.models.parties import Affiliation, MarketParty, MarketPartyQuerySet
from mitigation.accounts.models.security import AccessEntry, Attempts, TwoFactorRole
from mitigation.accounts.models.users import User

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
