"""The real-time guarantee consultation (23.3.3.3.1), from accepted request to decision."""

from dataclasses import replace

from consultations.guarantee import letters, record, views
from consultations.guarantee.forms import DraftForm
from consultations.guarantee.services import decisions, lapses, requests
from consultations.guarantee.take_back.workflow import QUESTION_COSTS
from consultations.models import GuaranteeConsultation
from mitigation.cases.states import ANALYSIS, DECIDED, OPEN, REJECTED, WITHDRAWN
from mitigation.cases.transitions import (
    DATA_ROWS,
    WITHDRAWAL_ROW,
    approval,
    casework_rows,
    decision_rows,
    drafting,
)
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register

DRAFT = drafting(
    decisions.draft,
    DraftForm,
    "Saving re-tests the day under your draft. Only the ISO sees it until you send it to the MMU.",
    "Save and re-test",
)
APPROVE = approval(decisions.approve, [decisions.relief_is_in_time], "any revised settlement is posted")
WITHDRAW = replace(
    WITHDRAWAL_ROW.step,
    effect=requests.withdraw,
    guidance="This closes the case with no decision, and the posted results stand. You can ask again only while "
    "a posting’s time for a Consultation Request is still running.",
)
RECORD_LAPSE = Step(
    "record-lapse", "Record the end of the period", SYSTEM, lapses.record, conditions=[lapses.is_due]
)

GUARANTEE_CONSULTATION = register(
    Workflow(
        kind="guarantee_consultation",
        label="Guarantee consultation",
        number_prefix="RTG",
        model=GuaranteeConsultation,
        starts=[ANALYSIS, REJECTED],
        transitions=[
            *decision_rows(DRAFT, APPROVE),
            Transition(RECORD_LAPSE, OPEN),
            Transition(QUESTION_COSTS, [DECIDED]),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED, REJECTED, WITHDRAWN]),
            replace(WITHDRAWAL_ROW, step=WITHDRAW),
        ],
        subject_template="consultations/guarantee/subject.html",
        subject=views.subject,
        letter=letters.decision,
        calculations=record.calculations,
        amounts=record.amounts,
    )
)
