from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.measures.load_bids import settling
from mitigation.measures.models.load_bids import LoadBidCase, LoadBidMeasure
from mitigation.rules import wording

# Meter data is corrected for some months. After that a measure's days are worked out only on its own page.
WATCHED_AFTER_ITS_END = timedelta(days=180)


@TODAY.add(ISO, 55)
def work_under_measures(user: User) -> Panel:
    since = timezone.now() - WATCHED_AFTER_ITS_END
    measures = LoadBidMeasure.objects.visible_to(user).select_related("case__party")
    items = [
        Item(f"{measure.case}: {work}", measure.get_absolute_url(), str(measure.case.party))
        for measure in measures
        if measure.end.at > since
        for work in _work(measure.case)
    ]
    return Panel("Load Bid Measures to attend to", len(items), items)


def _work(case: LoadBidCase) -> Iterator[str]:
    if asked := case.measure.waivers.asked().count():
        yield f"{wording.count(asked, 'waiver')} for a supervisor to answer"
    if days := settling.to_settle(case):
        yield f"{wording.count(len(days), 'day')} to bill"
    if billed := settling.to_sanction(case):
        yield f"{wording.count(len(billed), 'penalty case')} to open"
