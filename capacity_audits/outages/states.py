from mitigation.cases.workflow import Actor, State


def _state(code: str, label: str, waiting_on: Actor | None = None, next_action: str = "") -> State:
    return State(code, label, label, waiting_on, next_action)


FORCED = _state(
    "forced",
    "In a Forced Outage",
    Actor.PARTY,
    "Report on the repair, or ask for a determination or reclassification.",
)
ASKED = _state(
    "asked", "Reclassification requested", Actor.ANALYST, "Record the reclassification, or decline it."
)
INELIGIBLE = _state(
    "ineligible",
    "ICAP Ineligible Forced Outage",
    Actor.PARTY,
    "Report on the repair, and provide any data still owed.",
)
ENDED = _state("ended", "Ended")

OUT = (FORCED, ASKED, INELIGIBLE)
