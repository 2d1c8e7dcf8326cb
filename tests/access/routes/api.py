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
    "api:tokens-list": Route(SIGNED_IN),
    "api:tokens-detail": Route(SIGNED_IN, each(Token), may_refuse=True),
    "api:access-log-list": Route(SIGNED_IN),
    "api:access-log-detail": Route(SIGNED_IN, each(AccessEntry), may_refuse=True),
    "api:two-factor": Route(ADMINISTRATOR),
    "api:lockouts-list": Route(ADMINISTRATOR),
    "api:lockouts-detail": Route(ADMINISTRATOR, given(1), may_refuse=True),
    "api:users-reset-two-factor": Route(ADMINISTRATOR, each(User)),
    "api:users-unlink": Route(ADMINISTRATOR, each(User)),
    "api:history-detail": Route(SIGNED_IN, first_of(history.lists), may_refuse=True),
    "api:history-record": Route(SIGNED_IN, first_of(history.records), may_refuse=True),
    "api:ledger-statement-pdf": Route(PARTICIPANTS, first_of(billing.statements)),
    "api:setup": Route(ADMINISTRATOR),
    "api:posting-schedule": Route(SUPERVISOR),
    "api:jobs-retry": Route(ISO, each(Job)),
    "api:layouts-list": Route(MONITORS),
    "api:layouts-template": Route(MONITORS, given("schedules")),
    "api:exports-detail": Route(MONITORS, exports),
    "api:cases-document": Route(PARTICIPANTS, cases.documents, may_refuse=True),
    "api:cases-draft-letter": Route(ISO, first_of(cases.cases), may_refuse=True),
    "api:runs-inputs": Route(MONITORS, each(Run)),
    "api:runs-table": Route(MONITORS, tables),
    "api:postings-workings": Route(PARTICIPANTS, screens.postings),
    "api:default-bids-levels": Route(PARTICIPANTS, impact.default_bids),
    "api:convergence-days": convergence.ROUTES["measures:zone"],
    "api:load-shares-days": convergence.ROUTES["measures:load_share"],
    "api:public-notices-current": Route(ANYONE),
    "api:public-notices-pdf": convergence.ROUTES["measures:market_limit_notice"],
    "api:capacity-worksheets-blank": Route(PARTICIPANTS),
}
