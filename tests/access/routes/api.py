"""Tokens, and the API's own routes to what a page shows among other things."""

from mitigation.accounts.models import AccessEntry, User
from mitigation.api.models import Token
from mitigation.jobs.models import Job
from mitigation.screens.models import Run
from tests.access.routes import billing, cases, convergence, history, impact, market, screens
from tests.access.walk import (
    ADMINISTRATOR,
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    SIGNED_IN,
    SUPERVISOR,
    Route,
    Sample,
    each,
    given,
)


def tables():
    run = Run.objects.first()
    return [Sample((run.pk, name)) for name in ("not_tested", "levels")]


def exports():
    return [Sample(each.args[:1], query={"day": each.args[1]}) for each in market.exports()[:1]]


def first_of(samples):
    return lambda: list(samples())[:1]


ROUTES = {
    "tokens:list": Route(SIGNED_IN),
    "tokens:add": Route(SIGNED_IN),
    "tokens:revoke": Route(SIGNED_IN, each(Token)),
    "api_reference": Route(SIGNED_IN),
    "api:token-list": Route(SIGNED_IN),
    "api:token-detail": Route(SIGNED_IN, each(Token), may_refuse=True),
    "api:accessentry-list": Route(SIGNED_IN),
    "api:accessentry-detail": Route(SIGNED_IN, each(AccessEntry), may_refuse=True),
    "api_two_factor": Route(ADMINISTRATOR),
    "api:lockout-list": Route(ADMINISTRATOR),
    "api:lockout-detail": Route(ADMINISTRATOR, given(1), may_refuse=True),
    "api:user-reset-two-factor": Route(ADMINISTRATOR, each(User)),
    "api:user-unlink": Route(ADMINISTRATOR, each(User)),
    "api:history-detail": Route(SIGNED_IN, first_of(history.lists), may_refuse=True),
    "api:history-record": Route(SIGNED_IN, first_of(history.records), may_refuse=True),
    "api:ledgerentry-statement-pdf": Route(PARTICIPANTS, first_of(billing.statements)),
    "api_setup": Route(ADMINISTRATOR),
    "api_posting_schedule": Route(SUPERVISOR),
    "api:job-retry": Route(ISO, each(Job)),
    "api:layout-list": Route(MONITORS),
    "api:layout-template": Route(MONITORS, given("schedules")),
    "api:export-detail": Route(MONITORS, exports),
    "api:case-document": Route(PARTICIPANTS, cases.documents, may_refuse=True),
    "api:case-draft-letter": Route(ISO, first_of(cases.cases), may_refuse=True),
    "api:run-inputs": Route(MONITORS, each(Run)),
    "api:run-table": Route(MONITORS, tables),
    "api:posting-workings": Route(PARTICIPANTS, screens.postings),
    "api:default-bid-levels": Route(PARTICIPANTS, impact.default_bids),
    "api:convergence-days": convergence.ROUTES["measures:zone"],
    "api:load-shares-days": convergence.ROUTES["measures:load_share"],
    "api:public-notices-current": Route(ANYONE),
    "api:public-notices-pdf": convergence.ROUTES["measures:market_limit_notice"],
    "api:economicworksheet-blank": Route(PARTICIPANTS),
}
