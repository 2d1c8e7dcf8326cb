"""The record of earlier conduct, and the multiplier that it gives a case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from mitigation.accounts.affiliations import affiliates_on
from mitigation.rules import multipliers, wording
from mitigation.rules.multipliers import Multiplier
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalty_grounds import BASE_FORMULAS, FUEL_FORMULAS, Ground, similar_to
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties.worksheet import Entered, Instance

WITH_MULTIPLIER = [*BASE_FORMULAS, *FUEL_FORMULAS]


@dataclass(frozen=True)
class Record:
    # None for a formula that takes no multiplier.
    multiplier: Multiplier | None
    counted: list[Instance]
    # Where the day continues one act: the act's first day.
    began_on: date | None = None


def record_for(case: PenaltyCase, entered: Entered, parameters: Parameters) -> Record:
    if case.formula not in WITH_MULTIPLIER:
        return Record(None, [])
    began_on = _began_on(case, entered)
    earlier = _on_record(_alike(case, began_on))
    multiplier = _multiplier(case, began_on, earlier, parameters)
    if entered.began_on:
        text = f"This day continues the instance that began on {wording.day(began_on)}, and takes its multiplier."
        multiplier = replace(multiplier, trace=[TraceStep("23.4.3.4", text), *multiplier.trace])
    counted = [each for each in earlier if multiplier.counts_from <= each.began_on < began_on]
    return Record(multiplier, counted, began_on if entered.began_on else None)


def _began_on(case: PenaltyCase, entered: Entered) -> date:
    """The day that this one continues may itself have been found to continue an earlier one."""
    if not entered.began_on:
        return case.market_day
    continued = PenaltyCase.objects.filter(**_own(case), market_day=entered.began_on).order_by("pk").last()
    return _began_on(continued, continued.worksheet.entered) if continued else entered.began_on


def continuable(case: PenaltyCase) -> list[date]:
    """When each of the party's own earlier instances began, latest first. An Affiliate's dates are not its to see."""
    own = _own(case)
    return sorted({each.began_on for each in (*_on_record(own), *_waiting(own))}, reverse=True)


def may_continue(case: PenaltyCase) -> str | None:
    """A caution, since a long outage would otherwise reach the highest multiplier by itself."""
    if case.formula not in BASE_FORMULAS or case.worksheet.entered.began_on:
        return None
    eve = _own(case) | {"market_day": case.market_day - timedelta(days=1)}
    if not (_on_record(eve) or _waiting(eve)):
        return None
    return (
        "The Market Party has the same conduct on the day before. This day counts as a further instance, unless "
        "you count it with an earlier day."
    )


def undecided(case: PenaltyCase, parameters: Parameters) -> str | None:
    """A penalty is never raised, so deciding a later day first can lose a multiplier for good."""
    if case.formula not in WITH_MULTIPLIER:
        return None
    began_on = _began_on(case, case.worksheet.entered)
    alike = _alike(case, began_on)
    earlier, waiting = _on_record(alike), _waiting(alike)
    then = _multiplier(case, began_on, [*earlier, *waiting], parameters)
    if then.factor == _multiplier(case, began_on, earlier, parameters).factor:
        return None
    numbers = wording.series([each.case for each in waiting if then.counts_from <= each.began_on < began_on])
    return (
        f"Earlier conduct is still open in {numbers}. If that is penalized first, the multiplier here is "
        f"{wording.number(then.factor)}. It is not raised afterwards."
    )


def _multiplier(
    case: PenaltyCase, began_on: date, earlier: Sequence[Instance], parameters: Parameters
) -> Multiplier:
    if case.formula in FUEL_FORMULAS:
        days = {each.market_day for each in earlier}
        return multipliers.fuel_multiplier(case.market_day, days, case.formula.label, parameters)
    before = [day for day in first_days(earlier) if day < began_on]
    return multipliers.base_multiplier(began_on, before, parameters)


def first_days(conduct: Sequence[Instance]) -> set[date]:
    """One for each instance. Conduct on one market day is one, however many Affiliates took part."""
    continuing = {each.market_day for each in conduct if each.began_on < each.market_day}
    return {each.began_on for each in conduct} - continuing


def _alike(case: PenaltyCase, began_on: date) -> dict[str, Any]:
    """The lookups for earlier conduct that counts. The fuel multiplier leaves Affiliates out."""
    affiliates = [] if case.formula in FUEL_FORMULAS else affiliates_on(case.party, began_on)
    return _own(case) | {"party__in": [case.party_id, *(party.pk for party in affiliates)]}


def _own(case: PenaltyCase) -> dict[str, Any]:
    return {
        "party__in": [case.party_id],
        "ground__in": similar_to(Ground(case.ground)),
        "market": case.market,
        "market_day__lt": case.market_day,
    }


def _on_record(alike: dict[str, Any]) -> list[Instance]:
    cases = PenaltyCase.objects.standing().filter(**alike).select_related("party", "imposed")
    entries = EarlierInstance.objects.standing().filter(**alike).select_related("party")
    found = [
        *(
            _instance(each, each.imposed.result.began_on if each.imposed else None, case=each.number)
            for each in cases
        ),
        *(_instance(each, None, entry=each.pk) for each in entries),
    ]
    return sorted(found, key=lambda each: (each.market_day, each.case, each.entry or 0))


def _waiting(alike: dict[str, Any]) -> list[Instance]:
    cases = PenaltyCase.objects.filter(**alike, closed_at=None).select_related("party").order_by("pk")
    return [_instance(each, _began_on(each, each.worksheet.entered), case=each.number) for each in cases]


def _instance(source: PenaltyCase | EarlierInstance, began_on: date | None, **known_as: Any) -> Instance:
    party, day = source.party, source.market_day
    return Instance(market_day=day, began_on=began_on or day, party_id=party.pk, party=party.name, **known_as)
