from mitigation.measures.models.bid_changes import BidChangeCase, Revocation
from mitigation.screens.models import Finding
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, SUPERVISOR, Route, each, own_party

# A revocation has no one owner: Affiliates and buyers read it too. `tests/measures` checks who does.
revocations = each(Revocation, per=lambda row: row.kind)

ROUTES = {
    "measures:register": Route(PARTICIPANTS),
    "measures:positions": Route(PARTICIPANTS),
    "measures:bid_changes": Route(MONITORS),
    "measures:open_bid_change_case": Route(ISO, each(Finding.objects.filter(kind="lowered_bids"))),
    "measures:revocation": Route(PARTICIPANTS, revocations, may_refuse=True),
    "measures:end_revocation": Route(SUPERVISOR, revocations),
    "measures:record_told": Route(ISO | PARTY, revocations, may_refuse=True),
    "api:measures-list": Route(PARTICIPANTS),
    "api:virtual-positions-list": Route(PARTICIPANTS),
    "api:bid-change-cases-list": Route(PARTICIPANTS),
    "api:bid-change-cases-detail": Route(
        PARTICIPANTS, each(BidChangeCase, lambda case: [case.number], own_party)
    ),
    "api:revocations-list": Route(PARTICIPANTS),
    "api:revocations-detail": Route(PARTICIPANTS, revocations, may_refuse=True),
    "api:revocations-end": Route(SUPERVISOR, revocations),
    "api:revocations-told": Route(ISO | PARTY, revocations),
}
