"""From a doubt about accepted costs to the decision on them."""

from typing import Any

from django.db.models import QuerySet, Sum

from consultations.guarantee import record
from consultations.guarantee.take_back import close_out, forms, services, statement
from consultations.models import CostClaim, CostTakeBack
from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Audience, Case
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


def _subject(case: CostTakeBack, request: SignedInRequest) -> dict[str, Any]:
    claims = CostClaim.objects.filter(result__consultation=case.consultation, accepted__gt=0)
    return {"claims": claims, "close_outs": close_out.days_for(claims)}


def _amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """The costs that were accepted."""
    rows = CostTakeBack.objects.filter(pk__in=cases.values("pk")).values_list("pk")
    return dict(rows.annotate(Sum("consultation__results__claims__accepted")).order_by())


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
        subject=_subject,
        letter=statement.letter,
        calculations=lambda case, audience: record.calculations(case.consultation, audience),
        amounts=_amounts,
    )
)
