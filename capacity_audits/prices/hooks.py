"""The audits and penalties that rest on auction data which an import changes."""

from collections.abc import Iterator
from datetime import date

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.models.prices import PriceTest
from capacity_audits.prices.datasets import DATASETS
from mitigation.accounts.models import User
from mitigation.cases.corrections import affected_case, rests_on
from mitigation.market.effects import FINDERS, Affected, Changed, Correction, visible


def _auction_data(correction: Correction) -> list[Changed]:
    labels = {dataset.keeper.label for dataset in DATASETS}
    return [changed for changed in correction.changed if changed.label in labels]


def _cause_for(correction: Correction, month: date) -> str:
    return correction.cause_within(month, month, _auction_data(correction))


def audits(correction: Correction, user: User | None) -> Iterator[Affected]:
    if not _auction_data(correction):
        return
    tests = PriceTest.objects.filter(case__in=visible(CapacityAudit, user), run_at__lte=correction.at)
    for test in {test.case_id: test for test in tests.select_related("case").order_by("pk")}.values():
        if months := [effect.month for effect in test.months if _cause_for(correction, effect.month)]:
            yield affected_case(test.case, months[0], _cause_for(correction, months[0]))


FINDERS.append(audits)
rests_on(CapacityPenalty, "months__month", _cause_for)
