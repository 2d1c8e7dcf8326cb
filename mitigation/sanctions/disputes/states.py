from mitigation.cases.workflow import Actor, State

# The steps that record an arbitration award, and that put an outcome up for approval.
AWARD, RECORD = "record-award", "record-outcome"


_PUBLIC = "The ISO records the outcome once the dispute is settled or finally ruled on."


def _stage(code: str, label: str, next_action: str) -> State:
    return State(
        code, label, label, Actor.ANALYST, next_action, waits_for_data=True, public_next_action=_PUBLIC
    )


NEGOTIATION = _stage(
    "negotiation", "In negotiation", "Negotiate, then record a settlement or the next stage."
)
MEDIATION = _stage("mediation", "In mediation", "Record a settlement, or the move to arbitration.")
ARBITRATION = _stage(
    "arbitration", "In arbitration", "Record the award, then the outcome or a petition to FERC."
)
FERC_REVIEW = _stage("ferc_review", "Under FERC review", "Record the outcome once FERC has ruled.")
STAGES = (NEGOTIATION, MEDIATION, ARBITRATION, FERC_REVIEW)

# One for each stage, so that an outcome that is returned goes back to where the proceeding stands.
APPROVAL = {
    stage: State(
        f"{stage.code}_outcome",
        "Outcome awaiting approval",
        stage.public_label,
        Actor.SUPERVISOR,
        "Approve the outcome, or return it.",
        public_next_action=_PUBLIC,
    )
    for stage in STAGES
}
OPEN = (*STAGES, *APPROVAL.values())

CONCLUDED = State("concluded", "Concluded", "Concluded")
WITHDRAWN = State("withdrawn", "Withdrawn", "Withdrawn")
