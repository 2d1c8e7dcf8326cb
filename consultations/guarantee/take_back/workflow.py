"""From a doubt about accepted costs to the decision on them."""

from consultations.guarantee.take_back import forms, record, services, views
from consultations.models import CostTakeBack
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, DECIDED, OPEN
from mitigation.cases.transitions import DATA_ROWS, approval, casework_rows, decision_rows, drafting
from mitigation.cases.workflow import Step, Workflow, register

# Taken on the decided consultation.
QUESTION_COSTS = Step(
    "question-costs",
    "Take back accepted costs",
    ISO,
    services.open_case,
    forms.OpeningForm,
    [services.can_be_opened],
    guidance="This opens a case, in which the Market Party can answer. Nothing changes until it is decided.",
    button="Open the case",
    seen_by=Audience.PARTY,
)

DRAFT = drafting(
    services.draft,
    forms.TakeBackForm,
    "Saving re-tests the day without the costs that you take back.",
    "Save and re-test",
)
APPROVE = approval(
    services.approve, [services.is_before_close_out], "any revised settlement is posted", forms.ApprovalForm
)


COST_TAKE_BACK = register(
    Workflow(
        kind="cost_take_back",
        label="Take-back of accepted costs",
        number_prefix="TBK",
        model=CostTakeBack,
        starts=[ANALYSIS],
        transitions=[
            *decision_rows(DRAFT, APPROVE),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="consultations/guarantee/take_back/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        amounts=record.amounts,
    )
)
