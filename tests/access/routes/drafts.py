from mitigation.cases.models import RequestDraft
from tests.access.walk import PARTY, Route, each, own_party

drafts = each(RequestDraft, owner=own_party)

ROUTES = {
    "cases:discard_draft": Route(PARTY, drafts),
    "api:requestdraft-list": Route(PARTY),
    "api:requestdraft-detail": Route(PARTY, drafts),
    "api:guaranteeconsultation-drafts": Route(PARTY),
    "api:advanceexplanation-drafts": Route(PARTY),
    "api:levelreview-drafts": Route(PARTY),
    "api:capacityaudit-drafts": Route(PARTY),
    "api:deactivation-drafts": Route(PARTY),
    "api:forcedoutage-drafts": Route(PARTY),
}
