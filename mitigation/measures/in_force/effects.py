"""The measures' cases and premiums that rest on market data which an import changes."""

from collections.abc import Iterator

from mitigation.accounts.models import User
from mitigation.cases.corrections import affected_case
from mitigation.market.effects import Affected, Changed, Correction, visible
from mitigation.market.models import DataKind
from mitigation.market.registry import KEEPERS
from mitigation.measures.models.load_bids import LoadBidCase, PremiumSettlement
from mitigation.measures.models.virtual_limits import VirtualLimitCase
from mitigation.rules import wording

PRICES = {DataKind.DA_PRICES.label, DataKind.RT_PRICES.label, DataKind.RT_INTERVAL_PRICES.label}


def _prices_and(kind: str, correction: Correction) -> list[Changed]:
    return [changed for changed in correction.changed if changed.label in {*PRICES, KEEPERS[kind].label}]


def divergence_cases(correction: Correction, user: User | None) -> Iterator[Affected]:
    for model, kind in ((LoadBidCase, "lse-load"), (VirtualLimitCase, "virtual-schedules")):
        read = _prices_and(kind, correction)
        for case in visible(model, user).filter(opened_at__lte=correction.at) if read else []:
            if cause := correction.cause_within(case.first_day, case.last_day, read):
                yield affected_case(case, case.first_day, cause)


def premiums(correction: Correction, user: User | None) -> Iterator[Affected]:
    read = _prices_and("lse-load", correction)
    settled = PremiumSettlement.objects.filter(
        correction.near("market_day"), measure__case__in=visible(LoadBidCase, user)
    ).select_related("measure__case")
    for each in {
        (each.measure_id, each.market_day): each for each in settled if each.settled_at <= correction.at
    }.values():
        if cause := correction.cause_within(each.market_day, each.market_day, read):
            case = each.measure.case
            label = f"{case.number}: {wording.money(each.premium)}"
            yield Affected(
                "Load bid premiums", label, case.get_absolute_url(), each.market_day, cause, "Billed"
            )
