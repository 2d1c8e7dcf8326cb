from mitigation.cases.models import RequestDraft
from tests.access.walk import PARTY, Route, each, own_party

drafts = each(RequestDraft, owner=own_party)

ROUTES = {
    "cases:discard_draft": Route(PARTY, drafts),
    "api:requestdraft-list": Route(PARTY),
    "api:requestdraft-detail": Route(PARTY, drafts),
}
