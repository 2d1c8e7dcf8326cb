"""The record of earlier conduct, and the multiplier that it gives a case."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from mitigation.accounts.affiliations import affiliates_on
from mitigation.rules import multipliers, wording
from mitigation.rules.multipliers import Multiplier
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalty_grounds import BASE_FORMULAS, FUEL_FORMULAS, Ground, similar_to
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties.worksheet import Instance

WITH_MULTIPLIER = [*BASE_FORMULAS, *FUEL_FORMULAS]


@dataclass(frozen=True)
class Record:
    # None for a formula that takes no multiplier.
    multiplier: Multiplier | None
    counted: list[Instance]


def record_for(case: PenaltyCase, parameters: Parameters) -> Record:
    if case.formula not in WITH_MULTIPLIER:
        return Record(None, [])
    earlier = _on_record(_alike(case))
    multiplier = _multiplier(case, earlier, parameters)
    return Record(multiplier, [each for each in earlier if each.market_day >= multiplier.counts_from])


def undecided(case: PenaltyCase, parameters: Parameters) -> str | None:
    """A penalty is never raised, so deciding a later day first can lose a multiplier for good."""
    if case.formula not in WITH_MULTIPLIER:
        return None
    alike = _alike(case)
    earlier, waiting = _on_record(alike), PenaltyCase.objects.filter(**alike, closed_at=None).order_by("pk")
    then = _multiplier(case, [*earlier, *waiting], parameters)
    if then.factor == _multiplier(case, earlier, parameters).factor:
        return None
    numbers = wording.series([each.number for each in waiting if each.market_day >= then.counts_from])
    return (
        f"Earlier conduct is still open in {numbers}. If that is penalized first, the multiplier here is "
        f"{wording.number(then.factor)}. It is not raised afterwards."
    )


def _multiplier(
    case: PenaltyCase, earlier: Iterable[Instance | PenaltyCase], parameters: Parameters
) -> Multiplier:
    """Conduct on one market day is one instance, however many Affiliates took part."""
    days = {each.market_day for each in earlier}
    if case.formula in FUEL_FORMULAS:
        return multipliers.fuel_multiplier(case.market_day, days, case.formula.label, parameters)
    return multipliers.base_multiplier(case.market_day, days, parameters)


def _alike(case: PenaltyCase) -> dict[str, Any]:
    """The lookups for earlier conduct that counts. The fuel multiplier leaves Affiliates out."""
    affiliates = [] if case.formula in FUEL_FORMULAS else affiliates_on(case.party, case.market_day)
    return {
        "party__in": [case.party_id, *(party.pk for party in affiliates)],
        "ground__in": similar_to(Ground(case.ground)),
        "market": case.market,
        "market_day__lt": case.market_day,
    }


def _on_record(alike: dict[str, Any]) -> list[Instance]:
    cases = PenaltyCase.objects.standing().filter(**alike).select_related("party")
    entries = EarlierInstance.objects.standing().filter(**alike).select_related("party")
    found = [
        *(_instance(each, case=each.number) for each in cases),
        *(_instance(each, entry=each.pk) for each in entries),
    ]
    return sorted(found, key=lambda each: (each.market_day, each.case, each.entry or 0))


def _instance(source: PenaltyCase | EarlierInstance, *, case: str = "", entry: int | None = None) -> Instance:
    party = source.party
    return Instance(market_day=source.market_day, party_id=party.pk, party=party.name, case=case, entry=entry)
