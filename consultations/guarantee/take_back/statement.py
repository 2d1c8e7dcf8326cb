"""What taking costs back does to the levels and the settlement."""

from consultations.guarantee import statement as shared
from consultations.guarantee.relief import Effect, as_relief, moved_levels
from consultations.guarantee.take_back.terms import TakeBackTerms
from consultations.models import ConsultedResult, CostTakeBack
from mitigation.cases import prose
from mitigation.rules import wording
from mitigation.rules.extraordinary_costs import TAKE_BACK_SECTION, Spread
from mitigation.screens.relief import Relief
from mitigation.screens.services import retests


def effects_of(case: CostTakeBack, terms: TakeBackTerms) -> list[Effect]:
    touched = case.consultation.results.filter(claims__in=list(terms.taken)).distinct()
    return [_effect(case, result, terms) for result in touched]


def _effect(case: CostTakeBack, result: ConsultedResult, terms: TakeBackTerms) -> Effect:
    """The levels lose what the costs added to them, so anything else that was granted stays."""
    assert result.spread_kwh, "set when the costs were accepted"
    claims, posting = list(result.claims.all()), result.posting
    before = Spread(sum(claim.kept for claim in claims), result.spread_kwh)
    taken = sum(terms.taken[claim.pk].amount for claim in claims if claim.pk in terms.taken)
    after = Spread(before.cents - taken, before.kwh)
    test = retests.tested(posting.market_day, Relief()).of_resource(posting.resource_id)
    levels = moved_levels(test, posting, after.per_mwh - before.per_mwh)
    relief = retests.released(posting.market_day, as_relief(case, posting, levels))
    return Effect(result, relief, after, levels)


def statement(case: CostTakeBack, terms: TakeBackTerms, effects: list[Effect]) -> list[prose.Block]:
    if not effects:
        return [prose.paragraph("The accepted costs stand. No level and no settlement is changed.")]
    order = f" ({terms.order})" if terms.order else ""
    blocks = [prose.paragraph(f"{terms.found_by.label} made the finding on these costs{order}.")]
    for effect in effects:
        rows = [
            [
                str(claim),
                taken.ground.label,
                *map(wording.money, (claim.kept, taken.amount, claim.kept - taken.amount)),
            ]
            for claim in effect.result.claims.all()
            if (taken := terms.taken.get(claim.pk))
        ]
        blocks += [
            prose.heading(f"{effect.result}: costs taken back"),
            prose.table(["Cost", "Finding", "Accepted", "Taken back", "Left"], rows, text_columns=2),
            *shared.costs_in_levels(effect, TAKE_BACK_SECTION),
        ]
    return blocks + shared.settlements(case.party_id, effects)
