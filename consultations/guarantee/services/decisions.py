"""Drafting a determination, and making it the decision (23.3.3.3.1.6)."""

from typing import Any

from consultations.guarantee.statement import statement
from consultations.guarantee.terms import Terms
from consultations.models import GuaranteeConsultation
from mitigation.accounts.models import User
from mitigation.cases.services import review
from mitigation.cases.services.timeline import Entry
from mitigation.rules.errors import Refusal
from mitigation.screens.services import retests


def draft(case: GuaranteeConsultation, user: User, terms: Terms, **grounds: Any) -> Entry:
    content: dict[str, Any] = {
        "outcome": terms.summary(),
        "terms": terms.model_dump(mode="json"),
        "statement": statement(case, terms),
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
    determination, consulted = review.current(case), case.consulted()
    terms = Terms.model_validate(determination.terms)
    if statement(case, terms) != determination.statement:
        raise Refusal(
            "The re-test no longer gives the figures that the MMU reviewed, because other results for the day "
            "have been posted since. Return the determination, so that it is drafted and reviewed again."
        )
    for result in consulted:
        result.outcome = terms.results[result.pk].outcome
        result.save()
    for day, relief in terms.relief_by_day(consulted).items():
        if relief:
            retests.grant(day, case.party_id, relief, user)
    return review.issue_decision(case, user)
