from mitigation.cases.workflow import Actor, State

_WITH_THE_ISO = "Under review by the ISO"

INQUIRY = State(
    "inquiry",
    "Under inquiry",
    _WITH_THE_ISO,
    Actor.ANALYST,
    "Weigh the Market Party’s explanation, then propose a filing or a finding of legitimate cause.",
    waits_for_data=True,
)
FILING_PROPOSED = State(
    "filing_proposed", "Filing proposed", _WITH_THE_ISO, Actor.SUPERVISOR, "Approve the filing, or return it."
)
CAUSE_PROPOSED = State(
    "cause_proposed",
    "Legitimate cause proposed",
    _WITH_THE_ISO,
    Actor.SUPERVISOR,
    "Approve the finding, or return it.",
)
TO_FILE = State(
    "to_file", "To be filed", _WITH_THE_ISO, Actor.ANALYST, "Record the filing once it has been made."
)
FILED = State("filed", "Filed", "Filed")
LEGITIMATE = State("legitimate", "Legitimate cause", "Legitimate cause")

PROPOSED = (FILING_PROPOSED, CAUSE_PROPOSED)
OPEN = (INQUIRY, *PROPOSED, TO_FILE)
