from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Case
from mitigation.desk.history import SUBJECTS
from mitigation.desk.models import SavedFilter
from mitigation.desk.reports import REPORTS
from mitigation.jobs.models import Job
from tests.access.walk import (
    ADMINISTRATOR,
    ANYONE,
    ISO,
    MONITORS,
    PARTICIPANTS,
    SIGNED_IN,
    Route,
    Sample,
    each,
    first_of,
    given,
)


def searches():
    """Between them, these match every kind of record."""
    return [Sample(query={"q": text}) for text in ("th", "er", "in", "20")]


def reports():
    return [Sample((name,)) for name in REPORTS]


def history_lists():
    return [Sample((kind,)) for kind, subject in SUBJECTS.items() if subject.is_listed]


def history_records():
    """A record of each kind that has a page, and a case of each type."""
    yield Sample(("party", (party := MarketParty.objects.first()).pk), party.pk)
    yield from {case.kind: Sample(("case", case.number)) for case in Case.objects.all()}.values()
    for kind, subject in SUBJECTS.items():
        if not subject.is_listed and kind not in ("party", "case") and (row := subject.model.objects.first()):
            yield Sample((kind, row.pk))


ROUTES = {
    "home": Route(SIGNED_IN),
    "search": Route(SIGNED_IN, searches),
    "save_filter": Route(SIGNED_IN),
    "remove_filter": Route(SIGNED_IN, each(SavedFilter)),
    "feed": Route(PARTICIPANTS),
    "feed_calendar": Route(ANYONE, given("revoked"), may_refuse=True),
    "reports": Route(MONITORS),
    "report": Route(MONITORS, reports),
    "history:list": Route(MONITORS, history_lists),
    "history:record": Route(SIGNED_IN, history_records, may_refuse=True),
    "health": Route(ANYONE),
    "welcome": Route(ANYONE),
    "setup": Route(ADMINISTRATOR),
    "contacts": Route(ADMINISTRATOR),
    "status": Route(ISO | ADMINISTRATOR),
    "retry_failed_job": Route(ISO, each(Job)),
    "api:today": Route(SIGNED_IN),
    "api:search": Route(SIGNED_IN, searches),
    "api:calendar-feed": Route(PARTICIPANTS),
    "api:report": Route(MONITORS, reports),
    "api:setup": Route(ADMINISTRATOR),
    "api:contacts": Route(ADMINISTRATOR),
    "api:status": Route(ISO | ADMINISTRATOR),
    "api:saved-filters-list": Route(SIGNED_IN),
    "api:saved-filters-detail": Route(SIGNED_IN, each(SavedFilter), may_refuse=True),
    "api:history-detail": Route(SIGNED_IN, first_of(history_lists), may_refuse=True),
    "api:history-record": Route(SIGNED_IN, first_of(history_records), may_refuse=True),
}
