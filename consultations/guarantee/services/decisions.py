"""Drafting a determination, and making it the decision (23.3.3.3.1.6)."""

from typing import Any

from consultations.guarantee.relief import Effect, effects_of, relief_by_day
from consultations.guarantee.statement import require_as_reviewed, statement
from consultations.guarantee.terms import ResultTerms, Terms
from consultations.models import GuaranteeConsultation
from mitigation.accounts.models import User
from mitigation.cases.services import review
from mitigation.cases.services.timeline import Entry
from mitigation.screens.services import retests


def draft(case: GuaranteeConsultation, user: User, terms: Terms, **grounds: Any) -> Entry:
    content: dict[str, Any] = {
        "outcome": terms.summary(),
        "terms": terms.model_dump(mode="json"),
        "statement": statement(case.party_id, terms, effects_of(case, terms)),
    }
    return review.save_version(case, user, **content, **grounds)


def relief_is_in_time(case: GuaranteeConsultation, user: User | None) -> str | None:
    """23.3.3.3.1.6.2: after day 50 the bids stay mitigated."""
    determination = case.latest_determination()
    terms = Terms.model_validate(determination.terms).results if determination else {}
    for result in case.consulted():
        if result.has_lapsed and result.pk in terms and terms[result.pk].grants_relief:
            return f"The time to decide on {result} has ended, so its bids stay mitigated. Change the determination."
    return None


def approve(case: GuaranteeConsultation, user: User) -> Entry:
    determination = review.current(case)
    terms = Terms.model_validate(determination.terms)
    effects = effects_of(case, terms)
    require_as_reviewed(determination, statement(case.party_id, terms, effects))
    for effect in effects:
        _record_outcome(effect, terms.results[effect.result.pk])
    for day, relief in relief_by_day(effects).items():
        retests.grant(day, case.party_id, relief, user)
    return review.issue_decision(case, user)


def _record_outcome(effect: Effect, terms: ResultTerms) -> None:
    result = effect.result
    result.outcome, result.spread_kwh = terms.outcome, effect.spread.kwh if effect.spread else None
    result.save()
    for claim in result.claims.all():
        claim.accepted = terms.costs[claim.pk].accepted
        claim.save()
