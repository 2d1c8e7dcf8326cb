"""From a determination's terms to the relief that the guarantee test applies."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from consultations.guarantee.bands import bands_of
from consultations.guarantee.terms import LevelChange, ResultTerms, Terms
from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.cases.models import Case
from mitigation.rules import extraordinary_costs
from mitigation.rules.bids import Bid
from mitigation.rules.errors import Refusal
from mitigation.rules.extraordinary_costs import Spread
from mitigation.rules.terms import Component
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.models import CompetitiveBid, Posting, RevisedLevel
from mitigation.screens.relief import Relief
from mitigation.screens.services import retests


@dataclass(frozen=True)
class Effect:
    result: ConsultedResult
    relief: Relief
    # Set where extraordinary costs move the levels.
    spread: Spread | None = None
    cost_levels: tuple[LevelChange, ...] = ()


def effects_of(case: GuaranteeConsultation, terms: Terms) -> list[Effect]:
    return [_effect(result, terms.results[result.pk]) for result in case.consulted()]


def relief_by_day(effects: Iterable[Effect]) -> dict[date, Relief]:
    """Days with none are left out."""
    by_day: dict[date, Relief] = defaultdict(Relief)
    for effect in effects:
        by_day[effect.result.posting.market_day] += effect.relief
    return {day: relief for day, relief in sorted(by_day.items()) if relief}


def moved_levels(test: GuaranteeTest, posting: Posting, per_mwh: int) -> tuple[LevelChange, ...]:
    """Every energy and minimum generation level, so much higher. A block with no level still has none."""
    return tuple(
        LevelChange(
            label=band.label,
            component=band.component,
            blocks=band.blocks,
            was=band.level,
            now=band.level + per_mwh,
        )
        for band in bands_of(test, retests.posted_run(posting.market_day).parameters)
        if per_mwh and band.level is not None and band.component != Component.START_UP
    )


def as_relief(
    case: Case, posting: Posting, levels: Iterable[LevelChange], bids: Iterable[str] = ()
) -> Relief:
    granted = {"case": case, "resource": posting.resource, "market_day": posting.market_day}
    return Relief(
        [
            RevisedLevel(component=change.component, from_kw=block, reference=change.now, **granted)
            for change in levels
            for block in change.blocks
        ],
        [CompetitiveBid(**Bid.from_code(code)._asdict(), **granted) for code in bids],
    )


def _effect(result: ConsultedResult, terms: ResultTerms) -> Effect:
    case, posting = result.consultation, result.posting
    relief = as_relief(case, posting, terms.levels, terms.bids)
    if not terms.accepted_costs:
        return Effect(result, relief)
    # Costs go on top of whatever else is granted.
    test = retests.tested(posting.market_day, relief).of_resource(posting.resource_id)
    if not extraordinary_costs.commitment_hours(test.costs):
        raise Refusal(
            f"The schedules now posted show no Out-of-Merit or SRE hour for {result}. Accept no costs."
        )
    kwh = extraordinary_costs.energy_to_spread_over(test.costs, test.conduct, test.bids)
    spread = Spread(terms.accepted_costs, kwh)
    levels = moved_levels(test, posting, spread.per_mwh)
    return Effect(result, relief + as_relief(case, posting, levels), spread, levels)
