from mitigation.measures.models.bid_changes import BidChangeCase, Revocation
from mitigation.screens.models import Finding
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, SUPERVISOR, Route, each, own_party

# A revocation has no one owner: Affiliates and buyers read it too. `tests/measures` checks who does.
revocations = each(Revocation, per=lambda row: row.kind)

ROUTES = {
    "measures:register": Route(PARTICIPANTS),
    "measures:positions": Route(PARTICIPANTS),
    "measures:bid_changes": Route(MONITORS),
    "measures:open_bid_changes": Route(ISO, each(Finding.objects.filter(kind="lowered_bids"))),
    "measures:revocation": Route(PARTICIPANTS, revocations, may_refuse=True),
    "measures:end_revocation": Route(SUPERVISOR, revocations),
    "measures:record_told": Route(ISO | PARTY, revocations, may_refuse=True),
    "api:measure-list": Route(PARTICIPANTS),
    "api:virtual-position-list": Route(PARTICIPANTS),
    "api:bid-change-case-list": Route(PARTICIPANTS),
    "api:bid-change-case-detail": Route(
        PARTICIPANTS, each(BidChangeCase, lambda case: [case.number], own_party)
    ),
    "api:revocation-list": Route(PARTICIPANTS),
    "api:revocation-detail": Route(PARTICIPANTS, revocations, may_refuse=True),
    "api:revocation-end": Route(SUPERVISOR, revocations),
    "api:revocation-told": Route(ISO | PARTY, revocations),
}
