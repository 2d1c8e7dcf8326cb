from collections.abc import Iterator

from mitigation.core import files
from mitigation.core.verification import check
from mitigation.measures.models.load_bids import PremiumSettlement
from mitigation.measures.models.virtual_limits import MarketLimit


@check("Notices and settlements of measures")
def stored_files() -> Iterator[str]:
    limits = MarketLimit.objects.exclude(notice_path="")
    yield from files.faults((f"The notice of {limit}", limit.notice_path) for limit in limits)
    yield from files.faults(
        (f"The settlement of {each.measure.case} for {each.market_day}", each.hours_path)
        for each in PremiumSettlement.objects.select_related("measure__case")
    )
