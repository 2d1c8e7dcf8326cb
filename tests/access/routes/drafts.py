from mitigation.cases.models import RequestDraft
from tests.access.walk import PARTY, Route, each, own_party

drafts = each(RequestDraft, owner=own_party)

ROUTES = {
    "cases:discard_draft": Route(PARTY, drafts),
    "api:request-drafts-list": Route(PARTY),
    "api:request-drafts-detail": Route(PARTY, drafts),
    "api:guarantee-consultations-drafts": Route(PARTY),
    "api:advance-explanations-drafts": Route(PARTY),
    "api:level-reviews-drafts": Route(PARTY),
    "api:capacity-audits-drafts": Route(PARTY),
    "api:deactivations-drafts": Route(PARTY),
    "api:forced-outages-drafts": Route(PARTY),
}
