from mitigation.accounts.models import MarketParty
from mitigation.measures.convergence.demo.entities import LAMPLIGHTER
from mitigation.measures.models.load_bids import LoadBidCase, OperationalProblem, PremiumSettlement
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimitCase
from tests.access.walk import (
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    SUPERVISOR,
    Route,
    each,
    given,
    own_party,
    register_routes,
)


def number(row):
    return [row.number]


LOAD_CASES = each(LoadBidCase.objects.filter(imposed__isnull=False), number, own_party)
SETTLED_DAYS = each(
    PremiumSettlement, lambda day: [day.measure.case.number, day.market_day], lambda day: day.measure.party_id
)
APPROVED = each(MarketLimit.objects.filter(imposed__isnull=False), number)
PROPOSED = each(MarketLimit.objects.filter(decided_at=None), number)

ROUTES = {
    "measures:convergence": Route(MONITORS),
    "measures:zone": Route(MONITORS, given("DUNWOD")),
    "measures:zonal_load": Route(MONITORS),
    "api:zonal-load-list": Route(MONITORS),
    "measures:load_shares": Route(MONITORS),
    "measures:load_share": Route(MONITORS, each(MarketParty.objects.filter(name=LAMPLIGHTER))),
    "measures:public_notices": Route(ANYONE),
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
    **register_routes("operational-problems", OperationalProblem),
    "api:convergence-list": Route(MONITORS),
    "api:load-shares-list": Route(MONITORS),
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
}
