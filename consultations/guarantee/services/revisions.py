"""A revision posted while a consultation is open joins it."""

from typing import Any

from consultations.guarantee.services import results
from mitigation.cases.models import Audience, RequestDraft
from mitigation.cases.services import deadlines, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.transitions import REOPEN
from mitigation.rules import wording
from mitigation.screens.models import Posting


def end_needless_period(posting: Posting, **signal: Any) -> None:
    """A result that is no longer mitigated leaves nothing to ask about, or to be reminded of."""
    if not posting.adjustment and not posting.request_deadline.met_at:
        deadlines.drop([posting.request_deadline])


def move_drafts(posting: Posting, **signal: Any) -> None:
    """A draft shows the days left of the period that now runs."""
    earlier = posting.revisions().values("request_deadline")
    RequestDraft.objects.filter(deadline__in=earlier).update(deadline=posting.request_deadline)


def join_open_consultation(posting: Posting, **signal: Any) -> None:
    result = results.under_consultation(posting)
    if result is None:
        return
    case, previous = result.consultation, result.posting
    text = f"The adjustment was {wording.money(previous.adjustment)} and is now {wording.money(posting.adjustment)}."
    if posting.request_deadline_id != previous.request_deadline_id:
        deadlines.drop(filter(None, [result.deadline]))
        deadlines.meet([posting.request_deadline])
        result.deadline = results.decision_deadline(case, posting)
        text += f" The clocks start again: the decision is due by {wording.weekday(result.deadline.due_on)}."
    # Completing the consultation will cover the revision, so it must take in the bids that are newly mitigated.
    newly_mitigated = set(posting.mitigated_bids) - set(previous.mitigated_bids)
    result.posting, result.bids = posting, sorted({*result.bids, *newly_mitigated})
    result.save()
    timeline.record(
        case, None, "revision", Entry(f"A revised result joined the case: {posting}", Audience.PARTY, text)
    )
    steps.take_system_step(case, REOPEN, cause="a revised result was posted")
