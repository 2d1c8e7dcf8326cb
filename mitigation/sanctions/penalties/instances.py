"""The record of earlier conduct, and the multiplier that it gives a case."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from mitigation.accounts.affiliations import affiliates_on
from mitigation.rules import multipliers
from mitigation.rules.multipliers import Multiplier
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalty_grounds import BASE_FORMULAS, FUEL_FORMULAS, Ground, similar_to
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties.worksheet import Instance


@dataclass(frozen=True)
class Record:
    # None for a formula that takes no multiplier.
    multiplier: Multiplier | None
    counted: list[Instance]


def record_for(case: PenaltyCase, parameters: Parameters) -> Record:
    """Conduct on one market day is one instance, however many Affiliates took part."""
    day, parties = case.market_day, [case.party_id]
    if case.formula in BASE_FORMULAS:
        earlier = _before(case, [*parties, *(party.pk for party in affiliates_on(case.party, day))])
        multiplier = multipliers.base_multiplier(day, _days(earlier), parameters)
    elif case.formula in FUEL_FORMULAS:
        earlier = _before(case, parties)
        multiplier = multipliers.fuel_multiplier(day, _days(earlier), case.formula.label, parameters)
    else:
        return Record(None, [])
    return Record(multiplier, [each for each in earlier if each.market_day >= multiplier.counts_from])


def _days(instances: Iterable[Instance]) -> set[date]:
    return {instance.market_day for instance in instances}


def _before(case: PenaltyCase, party_ids: list[int]) -> list[Instance]:
    alike = {
        "party__in": party_ids,
        "ground__in": similar_to(Ground(case.ground)),
        "market": case.market,
        "market_day__lt": case.market_day,
    }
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
