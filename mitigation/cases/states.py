"""The states that reviewed case types share."""

from mitigation.cases.workflow import Actor, State

_WITH_THE_ISO = "Under review by the ISO"

ANALYSIS = State(
    "analysis",
    "Under analysis",
    _WITH_THE_ISO,
    Actor.ANALYST,
    "Weigh the Data and draft a preliminary determination.",
    waits_for_data=True,
)
DRAFTED = State(
    "drafted", "Drafted", _WITH_THE_ISO, Actor.ANALYST, "Check the draft and send it to the MMU.", True
)
ROUTING = State(
    "routing", "Going to the MMU", _WITH_THE_ISO, Actor.MMU, "A background job is routing it to the MMU."
)
MMU_REVIEW = State(
    "mmu_review", "With the MMU", _WITH_THE_ISO, Actor.MMU, "Review the preliminary determination."
)
REVIEWED = State(
    "reviewed",
    "Reviewed by the MMU",
    _WITH_THE_ISO,
    Actor.ANALYST,
    "Respond to the review, or change the determination.",
)
APPROVAL = State(
    "approval", "Awaiting approval", _WITH_THE_ISO, Actor.SUPERVISOR, "Approve the decision, or return it."
)
DECIDED = State("decided", "Decided", "Decided")
REJECTED = State("rejected", "Rejected", "Rejected")
WITHDRAWN = State("withdrawn", "Withdrawn", "Withdrawn")

DETERMINED = (DRAFTED, ROUTING, MMU_REVIEW, REVIEWED, APPROVAL)
OPEN = (ANALYSIS, *DETERMINED)
