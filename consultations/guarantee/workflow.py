"""The real-time guarantee consultation (23.3.3.3.1), from accepted request to decision."""

from dataclasses import replace

from consultations.guarantee import letters, record, subject
from consultations.guarantee.forms import DraftForm
from consultations.guarantee.services import decisions, lapses, requests
from consultations.guarantee.take_back.workflow import QUESTION_COSTS
from consultations.models import GuaranteeConsultation
from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases.forms import VersionForm
from mitigation.cases.services import review
from mitigation.cases.states import (
    ANALYSIS,
    APPROVAL,
    DECIDED,
    DETERMINED,
    DRAFTED,
    OPEN,
    REJECTED,
    WITHDRAWN,
)
from mitigation.cases.transitions import DATA_ROWS, REVIEW_ROWS, WITHDRAWAL_ROW, casework_rows
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register

DRAFT = Step(
    "draft",
    "Draft a determination",
    ISO,
    decisions.draft,
    DraftForm,
    guidance="Saving re-tests the day under your draft. Only the ISO sees it until you send it to the MMU.",
    button="Save and re-test",
    leads=True,
)
REDRAFT = Step(
    "redraft",
    "Change the determination",
    ISO,
    decisions.draft,
    DraftForm,
    guidance="A change makes a new version, which has to go to the MMU again.",
    button="Save and re-test",
)
APPROVE = Step(
    "approve",
    "Approve and issue the decision",
    SUPERVISORS,
    decisions.approve,
    VersionForm,
    [review.is_anothers_draft, review.review_was_considered, decisions.relief_is_in_time],
    guidance="The letter goes to the Market Party and any revised settlement is posted. This cannot be undone.",
    leads=True,
    shows_determination=True,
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
            Transition(DRAFT, [ANALYSIS], DRAFTED),
            Transition(REDRAFT, DETERMINED, DRAFTED),
            *REVIEW_ROWS,
            Transition(APPROVE, [APPROVAL], DECIDED),
            Transition(RECORD_LAPSE, OPEN),
            Transition(QUESTION_COSTS, [DECIDED]),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED, REJECTED, WITHDRAWN]),
            replace(WITHDRAWAL_ROW, step=replace(WITHDRAWAL_ROW.step, effect=requests.withdraw)),
        ],
        subject_template="consultations/subject.html",
        subject=subject.context,
        letter=letters.decision,
        calculations=record.calculations,
        amounts=record.amounts,
    )
)
