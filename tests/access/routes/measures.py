from mitigation.accounts.models import MarketParty
from mitigation.measures.convergence.demo.entities import LAMPLIGHTER
from mitigation.measures.models.bid_changes import BidChangeCase, Revocation
from mitigation.measures.models.load_bids import LoadBidCase, OperationalProblem, PremiumSettlement
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimitCase
from mitigation.screens.models import Finding
from tests.access.walk import (
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    PARTY,
    SUPERVISOR,
    Route,
    each,
    given,
    own_party,
    register_routes,
)

# A revocation has no one owner: Affiliates and buyers read it too. `tests/measures` checks who does.
revocations = each(Revocation, per=lambda row: row.kind)


def number(row):
    return [row.number]


LOAD_CASES = each(LoadBidCase.objects.filter(imposed__isnull=False), number, own_party)
SETTLED_DAYS = each(
    PremiumSettlement, lambda day: [day.measure.case.number, day.market_day], lambda day: day.measure.party_id
)
APPROVED = each(MarketLimit.objects.filter(imposed__isnull=False), number)
PROPOSED = each(MarketLimit.objects.filter(decided_at=None), number)

ROUTES = {
    "measures:bid_changes": Route(MONITORS),
    "measures:open_bid_change_case": Route(ISO, each(Finding.objects.filter(kind="lowered_bids"))),
    "measures:revocation": Route(PARTICIPANTS, revocations, may_refuse=True),
    "measures:end_revocation": Route(SUPERVISOR, revocations),
    "measures:record_told": Route(ISO | PARTY, revocations, may_refuse=True),
    "measures:convergence": Route(MONITORS),
    "measures:zone": Route(MONITORS, given("DUNWOD")),
    "measures:load_shares": Route(MONITORS),
    "measures:load_share": Route(MONITORS, each(MarketParty.objects.filter(name=LAMPLIGHTER))),
    "measures:zonal_load": Route(MONITORS),
    "measures:public_notices": Route(ANYONE),
    "measures:register": Route(PARTICIPANTS),
    "measures:open_load_bid_case": Route(ISO),
    "measures:premium_day": Route(PARTICIPANTS, SETTLED_DAYS),
    "measures:open_virtual_limit_case": Route(ISO),
    "measures:market_limits": Route(PARTICIPANTS),
    "measures:propose_market_limit": Route(ISO),
    "measures:market_limit": Route(PARTICIPANTS, APPROVED),
    "measures:approve_market_limit": Route(SUPERVISOR, PROPOSED),
    "measures:drop_market_limit": Route(ISO, PROPOSED),
    "measures:rescind_market_limit": Route(SUPERVISOR, APPROVED),
    "measures:market_limit_notice": Route(ANYONE, APPROVED),
    "measures:positions": Route(PARTICIPANTS),
    "api:bid-change-cases-list": Route(PARTICIPANTS),
    "api:bid-change-cases-detail": Route(
        PARTICIPANTS, each(BidChangeCase, lambda case: [case.number], own_party)
    ),
    "api:revocations-list": Route(PARTICIPANTS),
    "api:revocations-detail": Route(PARTICIPANTS, revocations, may_refuse=True),
    "api:revocations-end": Route(SUPERVISOR, revocations),
    "api:revocations-told": Route(ISO | PARTY, revocations),
    "api:convergence-list": Route(MONITORS),
    "api:convergence-days": Route(MONITORS, given("DUNWOD")),
    "api:load-shares-list": Route(MONITORS),
    "api:load-shares-days": Route(MONITORS, each(MarketParty.objects.filter(name=LAMPLIGHTER))),
    "api:zonal-load-list": Route(MONITORS),
    "api:public-notices-current": Route(ANYONE),
    "api:public-notices-pdf": Route(ANYONE, APPROVED),
    "api:measures-list": Route(PARTICIPANTS),
    "api:load-bid-cases-list": Route(PARTICIPANTS),
    "api:load-bid-cases-detail": Route(PARTICIPANTS, LOAD_CASES),
    "api:load-bid-cases-premiums": Route(PARTICIPANTS, LOAD_CASES),
    "api:virtual-limit-cases-list": Route(PARTICIPANTS),
    "api:virtual-limit-cases-detail": Route(PARTICIPANTS, each(VirtualLimitCase, number, own_party)),
    "api:market-limits-list": Route(PARTICIPANTS),
    "api:market-limits-detail": Route(PARTICIPANTS, APPROVED),
    "api:market-limits-approve": Route(SUPERVISOR, PROPOSED),
    "api:market-limits-drop": Route(ISO, PROPOSED),
    "api:market-limits-rescind": Route(SUPERVISOR, APPROVED),
    "api:virtual-positions-list": Route(PARTICIPANTS),
    **register_routes("operational-problems", OperationalProblem),
}
