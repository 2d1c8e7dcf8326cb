from mitigation.accounts.models import MarketParty, User
from mitigation.desk.models import SavedFilter
from mitigation.desk.reports import REPORTS
from mitigation.jobs.models import Job
from tests.access.walk import (
    ADMINISTRATOR,
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    PARTY,
    SIGNED_IN,
    Route,
    Sample,
    each,
    given,
)

parties = each(MarketParty, owner=lambda party: party.pk)


def searches():
    """Between them, these match every kind of record."""
    return [Sample(query={"q": text}) for text in ("th", "er", "in", "20")]


def reports():
    return [Sample((name,)) for name in REPORTS]


ROUTES = {
    "home": Route(SIGNED_IN),
    "search": Route(SIGNED_IN, searches),
    "save_filter": Route(SIGNED_IN),
    "remove_filter": Route(SIGNED_IN, each(SavedFilter)),
    "feed": Route(PARTICIPANTS),
    "feed_calendar": Route(ANYONE, given("revoked"), may_refuse=True),
    "reports": Route(MONITORS),
    "report": Route(MONITORS, reports),
    "api:today": Route(SIGNED_IN),
    "api:search": Route(SIGNED_IN, searches),
    "api:calendar-feed": Route(PARTICIPANTS),
    "api:report": Route(MONITORS, reports),
    "api:saved-filters-list": Route(SIGNED_IN),
    "api:saved-filters-detail": Route(SIGNED_IN, each(SavedFilter), may_refuse=True),
    "health": Route(ANYONE),
    "welcome": Route(ANYONE),
    "setup": Route(ADMINISTRATOR),
    "api_schema": Route(SIGNED_IN),
    "api:me": Route(SIGNED_IN),
    "account_login": Route(ANYONE),
    "account_logout": Route(ANYONE),
    "account_inactive": Route(ANYONE),
    "account_change_password": Route(SIGNED_IN),
    "account_set_password": Route(SIGNED_IN),
    "account_reset_password": Route(ANYONE),
    "account_reset_password_done": Route(ANYONE),
    "account_reset_password_from_key": Route(ANYONE, given("1", "expired")),
    "account_reset_password_from_key_done": Route(ANYONE),
    "accounts:users": Route(ADMINISTRATOR),
    "accounts:add_user": Route(ADMINISTRATOR),
    "accounts:user": Route(ADMINISTRATOR, each(User)),
    "accounts:invite_user": Route(ADMINISTRATOR, each(User)),
    "accounts:parties": Route(SIGNED_IN),
    "accounts:add_party": Route(ADMINISTRATOR),
    "accounts:party": Route(SIGNED_IN, parties),
    "accounts:edit_party": Route(ADMINISTRATOR | PARTY, parties, may_refuse=True),
    "api:users-list": Route(ADMINISTRATOR),
    "api:users-detail": Route(ADMINISTRATOR, each(User)),
    "api:users-password-link": Route(ADMINISTRATOR, each(User)),
    "api:parties-list": Route(SIGNED_IN),
    "api:parties-detail": Route(SIGNED_IN, parties),
    "registers:index": Route(SIGNED_IN),
    "jobs:list": Route(ISO),
    "jobs:detail": Route(ISO, each(Job)),
    "jobs:retry": Route(ISO, each(Job)),
    "api:jobs-list": Route(ISO),
    "api:jobs-detail": Route(ISO, each(Job)),
}
