from mitigation.accounts.dated import THE_START
from mitigation.accounts.models import Affiliation, MarketParty, Membership, PartyInvitation
from mitigation.market.models import Ownership, Resource
from mitigation.screens.demo import transfer
from tests.access.walk import (
    ADMINISTRATOR,
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    PARTY,
    SIGNED_IN,
    Route,
    each,
    given,
    own_party,
)

parties = each(MarketParty, owner=lambda party: party.pk)
members, invitations = each(Membership, owner=own_party), each(PartyInvitation, owner=own_party)
# The page of a plant that was sold is its seller's too: tests/screens/test_transfers.py has that.
never_sold = each(Resource.objects.exclude(ownerships__effective_from__gt=THE_START), owner=own_party)

ROUTES = {
    "accounts:invite_member": Route(PARTY, parties, may_refuse=True),
    "accounts:set_administrator": Route(PARTY, members),
    "accounts:remove_member": Route(PARTY, members, may_refuse=True),
    "accounts:withdraw_invitation": Route(PARTY, invitations),
    "accounts:answer_invitation": Route(PARTY, invitations),
    "accounts:join": Route(ANYONE, given("1:expired"), may_refuse=True),
    "accounts:add_affiliation": Route(ISO | ADMINISTRATOR, each(MarketParty)),
    "accounts:withdraw_affiliation": Route(ISO | ADMINISTRATOR, each(Affiliation)),
    "api:parties-invite": Route(PARTY, parties),
    "api:parties-affiliate": Route(ISO | ADMINISTRATOR, each(MarketParty)),
    "api:members-list": Route(SIGNED_IN),
    "api:members-detail": Route(SIGNED_IN, members),
    "api:invitations-list": Route(ADMINISTRATOR | PARTY),
    "api:invitations-detail": Route(ADMINISTRATOR | PARTY, invitations),
    "api:invitations-answer": Route(PARTY, invitations),
    "api:affiliations-list": Route(MONITORS | ADMINISTRATOR),
    "api:affiliations-detail": Route(MONITORS | ADMINISTRATOR, each(Affiliation)),
    "api:affiliations-withdraw": Route(ISO | ADMINISTRATOR, each(Affiliation)),
    "market:resource": Route(PARTICIPANTS, never_sold),
    "market:transfer_resource": Route(ISO, given(transfer.PLANT)),
    "market:withdraw_transfer": Route(ISO, each(Ownership)),
    "api:resources-transfer": Route(ISO, given(transfer.PLANT)),
    "api:ownerships-list": Route(MONITORS),
    "api:ownerships-detail": Route(MONITORS, each(Ownership)),
    "api:ownerships-withdraw": Route(ISO, each(Ownership)),
}
