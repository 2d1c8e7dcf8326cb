from mitigation.measures.models.bid_changes import BidChangeCase, Revocation
from mitigation.screens.models import Finding
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, Route, each, own_party

# The walk's parties are not those that the demo's revocations bind, so to them none may exist.
revocations = each(Revocation, owner=lambda row: row.case.party_id, per=lambda row: row.kind)

ROUTES = {
    "measures:register": Route(PARTICIPANTS),
    "measures:positions": Route(PARTICIPANTS),
    "measures:bid_changes": Route(MONITORS),
    "measures:open_bid_changes": Route(ISO, each(Finding.objects.filter(kind="lowered_bids"))),
    "measures:revocation": Route(PARTICIPANTS, revocations),
    "measures:end_revocation": Route(ISO, revocations),
    "measures:record_told": Route(ISO | PARTY, revocations, may_refuse=True),
    "api:measure-list": Route(PARTICIPANTS),
    "api:virtual-position-list": Route(PARTICIPANTS),
    "api:bid-change-case-list": Route(PARTICIPANTS),
    "api:bid-change-case-detail": Route(PARTICIPANTS, each(BidChangeCase, lambda case: [case.number], own_party)),
    "api:revocation-list": Route(PARTICIPANTS),
    "api:revocation-detail": Route(PARTICIPANTS, revocations),
    "api:revocation-end": Route(ISO, revocations),
    "api:revocation-told": Route(ISO | PARTY, revocations),
}
