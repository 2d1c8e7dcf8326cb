from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.measures.load_bids import settling
from mitigation.measures.models.load_bids import LoadBidCase, LoadBidMeasure, PremiumWaiver
from mitigation.rules import wording

# Meter data is corrected for some months. After that a measure's days are worked out only on its own page.
WATCHED_AFTER_ITS_END = timedelta(days=180)


@TODAY.add(SUPERVISORS, 33)
def waivers_to_answer(user: User) -> Panel:
    def item(waiver: PremiumWaiver) -> Item:
        case = waiver.measure.case
        return Item(case.number, case.get_absolute_url(), f"{case.party} · {waiver}")

    measures = LoadBidMeasure.objects.visible_to(user)
    asked = PremiumWaiver.objects.asked().filter(measure__in=measures).select_related("measure__case__party")
    return Panel.of("Waivers to answer", asked, item, is_own=True)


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
    if days := settling.to_settle(case):
        yield f"{wording.count(len(days), 'day')} to bill"
    if billed := settling.to_sanction(case):
        yield f"{wording.count(len(billed), 'penalty case')} to open"
