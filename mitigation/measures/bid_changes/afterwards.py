"""What may call a decided revocation into question: corrected data, or the cancelling of its penalty."""

from typing import Any

from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.measures.bid_changes import further_penalty, record
from mitigation.measures.bid_changes.terms import BidChangeTerms, Outcome
from mitigation.measures.models.bid_changes import BidChangeCase
from mitigation.rules import wording
from mitigation.sanctions.models.billing import Assessment
from mitigation.screens.models import Run


def doubt(case: BidChangeCase, run: Run) -> str | None:
    """How a screen's result, on the levels that were accepted, differs from what was imposed."""
    decided = record.decision(case)
    if not decided or decided.outcome is not Outcome.REVOCATION or decided.run == run.pk:
        return None
    return _difference(case, decided, run)


def _difference(case: BidChangeCase, decided: BidChangeTerms, run: Run) -> str | None:
    then, now = decided.tested(case), decided.tested(case, run)
    assert then
    if not (now and now.penalty.measure_applies):
        return (
            "On a later screen of the day, the tests are no longer met. If that screen is right, end the "
            "revocation as imposed in error, and credit the penalty on its invoice."
        )
    changes, billed = [], further_penalty.billed(case) or decided.penalty
    if now.penalty.amount != billed:
        changes.append(
            f"the penalty comes to {wording.money(now.penalty.amount)}, not {wording.money(billed)}"
        )
    if failing := sorted(set(now.resource_ids) - set(then.resource_ids)):
        changes.append(f"the bids of {wording.series(failing)} fail too")
    if passing := sorted(set(then.resource_ids) - set(now.resource_ids)):
        changes.append(f"the bids of {wording.series(passing)} no longer fail")
    return f"On a later screen of the day, {wording.series(changes)}." if changes else None


def on_screen(instance: Run, created: bool, **signal: Any) -> None:
    for case in BidChangeCase.objects.filter(market_day=instance.market_day) if created else ():
        if text := doubt(case, instance):
            _raise(case, text)


def on_credit(assessment: Assessment, is_cancelled: bool, **signal: Any) -> None:
    case = BidChangeCase.objects.filter(pk=assessment.case_id).first() if is_cancelled else None
    if not case or case.assessments.standing().exists():
        return
    if not all(revocation.was_in_error for revocation in case.revocations.all()):
        _raise(
            case,
            "The penalty has been cancelled. The revocation still stands, and makes a later one a repeat, "
            "unless it is recorded as imposed in error.",
        )


def _raise(case: BidChangeCase, text: str) -> None:
    if not case.events.filter(step="doubt", body=text).exists():
        timeline.record(case, None, "doubt", Entry("The decision needs another look", Audience.MMU, text))
        notices.tell_role(SUPERVISORS, case, "decision to look at again", "What it rested on has changed.")
