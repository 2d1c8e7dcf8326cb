"""From a doubt about accepted costs to the decision on them."""

from dataclasses import replace
from typing import Any

from django.db.models import QuerySet, Sum

from consultations.guarantee import record
from consultations.guarantee.take_back import close_out, forms, services, statement
from consultations.models import CostClaim, CostTakeBack
from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases.models import Audience, Case
from mitigation.cases.services import review
from mitigation.cases.states import ANALYSIS, APPROVAL, DECIDED, DETERMINED, DRAFTED, OPEN
from mitigation.cases.transitions import DATA_ROWS, REVIEW_ROWS, casework_rows
from mitigation.cases.workflow import Step, Transition, Workflow, register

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

DRAFT = Step(
    "draft",
    "Draft a determination",
    ISO,
    services.draft,
    forms.TakeBackForm,
    guidance="Saving re-tests the day without the costs that you take back.",
    button="Save and re-test",
    leads=True,
)
REDRAFT = replace(
    DRAFT,
    name="redraft",
    label="Change the determination",
    guidance="A change makes a new version, which has to go to the MMU again.",
    leads=False,
)
APPROVE = Step(
    "approve",
    "Approve and issue the decision",
    SUPERVISORS,
    services.approve,
    forms.ApprovalForm,
    [review.is_anothers_draft, review.review_was_considered, services.is_before_close_out],
    guidance="The letter goes to the Market Party and any revised settlement is posted. This cannot be undone.",
    leads=True,
    shows_determination=True,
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
            Transition(DRAFT, [ANALYSIS], DRAFTED),
            Transition(REDRAFT, DETERMINED, DRAFTED),
            *REVIEW_ROWS,
            Transition(APPROVE, [APPROVAL], DECIDED),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="consultations/take_back_subject.html",
        subject=_subject,
        letter=statement.letter,
        calculations=lambda case, audience: record.calculations(case.consultation, audience),
        amounts=_amounts,
    )
)
