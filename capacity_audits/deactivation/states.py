"""The notice's completeness and the request for a determination move apart, so the state is read from both."""

from typing import Any

from capacity_audits.models.deactivation import Deactivation, TriggerFinding
from mitigation.cases.workflow import Actor, State


def _state(
    code: str, label: str, waiting_on: Actor | None = None, next_action: str = "", **more: Any
) -> State:
    return State(code, label, label, waiting_on, next_action, **more)


RECEIVED = _state(
    "received",
    "Notice received",
    Actor.ANALYST,
    "Determine whether the notice is complete.",
    # A party that waited here for a final determination would miss its last day to ask for one.
    public_next_action="The ISO will tell you whether the Deactivation Notice is complete. A final determination "
    "needs a separate notice of the date, which need not wait for that.",
)
INCOMPLETE = _state("incomplete", "Notice incomplete", Actor.PARTY, "Supply what is missing from the notice.")
COMPLETE = _state(
    "complete",
    "Notice complete",
    Actor.PARTY,
    "For a final determination before deactivating, give notice of a deactivation date, or of a trigger date "
    "once the ISO has agreed that a step is irreversible.",
)
TRIGGER_REVIEW = _state(
    "trigger_review",
    "Trigger date under review",
    Actor.ANALYST,
    "Determine whether the trigger date is reasonable.",
)
TRIGGER_REFUSED = _state(
    "trigger_refused",
    "Trigger date not reasonable",
    Actor.PARTY,
    "Answer while there is time to, or rescind the notice and give a new one.",
)
NOTIFIED = _state(
    "notified",
    "Date notified",
    Actor.PARTY,
    "Keep to the date and report it, or rescind the notice if it no longer holds.",
)
REPORTED = _state(
    "reported",
    "Deactivation reported",
    Actor.ANALYST,
    "Confirm and record the deactivation.",
    public_next_action="The ISO will check your report, and record the deactivation.",
)
DEACTIVATED = _state("deactivated", "Deactivated")

PLANNED = (RECEIVED, INCOMPLETE, COMPLETE, TRIGGER_REVIEW, TRIGGER_REFUSED, NOTIFIED, REPORTED)


def state_of(case: Deactivation) -> State:
    """The ISO's moves come first, so that none is lost from its queue."""
    notice = case.notice
    if case.reported_on:
        return REPORTED
    if notice and notice.finding in (TriggerFinding.PENDING, TriggerFinding.ANSWERED):
        return TRIGGER_REVIEW
    if not case.complete_on and not case.missing:
        return RECEIVED
    if notice and not notice.is_accepted:
        return TRIGGER_REFUSED
    if case.missing:
        return INCOMPLETE
    return NOTIFIED if notice else COMPLETE
