from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Case
from mitigation.desk.history import SUBJECTS
from tests.access.walk import MONITORS, SIGNED_IN, Route, Sample


def lists():
    return [Sample((kind,)) for kind, subject in SUBJECTS.items() if subject.is_listed]


def records():
    """A record of each kind that has a page, and a case of each type."""
    yield Sample(("party", (party := MarketParty.objects.first()).pk), party.pk)
    yield from {case.kind: Sample(("case", case.number)) for case in Case.objects.all()}.values()
    for kind, subject in SUBJECTS.items():
        if not subject.is_listed and kind not in ("party", "case") and (row := subject.model.objects.first()):
            yield Sample((kind, row.pk))


ROUTES = {
    "history:list": Route(MONITORS, lists),
    "history:record": Route(SIGNED_IN, records, may_refuse=True),
}
