from mitigation.cases import states
from mitigation.cases.workflow import Actor, State

_CONTINUES = "Continues each month"
_STATEMENT = "The ISO sends a statement for each month after it has ended."

RUNNING = State(
    "running",
    _CONTINUES,
    _CONTINUES,
    Actor.PARTY,
    "The penalty continues until the Market Party demonstrates an economic justification.",
)
LACKING = State(
    "lacking_data",
    "Waiting for auction data",
    "Being assessed",
    Actor.ANALYST,
    "Enter or import what is missing.",
    public_next_action=_STATEMENT,
)
TO_APPROVE = State(
    "month_to_approve",
    "Month to approve",
    "Being assessed",
    Actor.SUPERVISOR,
    "Check and approve the drafted month.",
    public_next_action=_STATEMENT,
)
ENDING = State(
    "ending",
    "In its last month",
    "In its last month",
    Actor.ANALYST,
    "Enter this month’s auction data.",
    public_next_action=_STATEMENT,
)
VOID = State(
    "void",
    "Determination not valid",
    "Stopped",
    Actor.SUPERVISOR,
    "Cancel the penalty. It resumes if the determination comes to stand again first.",
    public_next_action="The determination is not valid. The ISO will tell you what is credited.",
)
ENDED = State("ended", "Ended", "Ended")

# The months decide among these. While a demonstration is under review, the review's states take their place.
UNCONTESTED = (RUNNING, LACKING, TO_APPROVE, ENDING)
OPEN = (*UNCONTESTED, VOID, *states.OPEN)
EVERY = (*OPEN, ENDED)
