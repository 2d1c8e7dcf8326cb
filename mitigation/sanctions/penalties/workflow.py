from collections.abc import Callable
from typing import Any

from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases import transitions as shared
from mitigation.cases.forms import StepForm, VersionForm
from mitigation.cases.models import Audience
from mitigation.cases.services import review
from mitigation.cases.states import APPROVAL, DECIDED
from mitigation.cases.workflow import Condition, Step, Transition, Workflow, register
from mitigation.rules.penalty_grounds import BASE_FORMULAS, FUEL_FORMULAS, Formula
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import deciding, editing, flags, notice, record, views
from mitigation.sanctions.penalties.forms import deciding as forms
from mitigation.sanctions.penalties.forms import facts, rows
from mitigation.sanctions.penalties.states import ANALYSIS

OPEN = (ANALYSIS, APPROVAL)


def _only(*formulas: Formula) -> Condition:
    return lambda case, user: None if case.formula in formulas else "This ground’s formula does not use it."


def _on_worksheet(
    name: str,
    label: str,
    form: type[StepForm],
    guidance: str,
    *conditions: Condition,
    effect: Callable[..., Any] = editing.change,
) -> Step:
    return Step(name, label, ISO, effect, form, conditions, guidance, "Save and calculate", is_listed=False)


WORKSHEET_STEPS = [
    _on_worksheet(
        "state-costs",
        "State actual costs",
        facts.ActualCostsForm,
        "One Generator at a time. Its bids are then tested again, at the levels that it should have had.",
        _only(*FUEL_FORMULAS),
    ),
    _on_worksheet("state-tcc", "Enter TCC revenue", facts.TccForm, "", _only(Formula.FUEL_DAY_AHEAD)),
    _on_worksheet(
        "choose-formula",
        "Choose the formula",
        facts.ImpactForm,
        "This matters only where the conduct had an impact on both prices and payments. They are never added.",
        _only(Formula.UNECONOMIC),
    ),
    _on_worksheet(
        "continue-instance",
        "Count it with an earlier day",
        facts.ContinuationForm,
        "For one act that went on, such as one outage. Every day is still charged, at the first day’s multiplier, "
        "and together they count once toward later penalties.",
        _only(*BASE_FORMULAS),
        editing.has_earlier_days,
    ),
    _on_worksheet("name-revocation", "Name the revocation", facts.RevocationForm, "", _only(Formula.VIRTUAL)),
    _on_worksheet(
        "override",
        "Override or add rows",
        rows.OverrideForm,
        "A figure that you leave empty stays as the market data give it.",
        editing.is_calculated,
    ),
    _on_worksheet(
        "upload",
        "Upload rows",
        rows.UploadForm,
        "Each cell that differs from the worksheet becomes an override. Empty cells and absent rows change nothing.",
        editing.is_calculated,
    ),
    _on_worksheet(
        "calculate",
        "Calculate again",
        StepForm,
        "This reads the market data and the record of instances afresh. Overrides are kept.",
        effect=editing.calculate_again,
    ),
]
CONSULT = Step(
    "consult",
    "Consult the Market Party",
    ISO,
    editing.consult,
    forms.ConsultForm,
    guidance="The party then sees this case, but not its worksheet. Nothing is imposed in its time to answer.",
    button="Send the question",
    seen_by=Audience.PARTY,
)
RECORD_CONSULTATION = Step(
    "record-consultation",
    "Record a consultation",
    ISO,
    editing.record_consultation,
    forms.ConsultationHeldForm,
    guidance="For one that was held with the Market Party outside the portal.",
    seen_by=Audience.MMU,
)
PROPOSE = Step(
    "propose",
    "Propose a decision",
    ISO,
    deciding.propose,
    forms.ProposalForm,
    guidance="A supervisor who had no part in it approves it. The MMU can read it and comment meanwhile.",
    button="Send for approval",
    leads=True,
)
APPROVE = Step(
    "approve",
    "Approve and issue the decision",
    SUPERVISORS,
    deciding.approve,
    VersionForm,
    [review.is_anothers_draft, deciding.entered_no_figures, deciding.still_possible],
    guidance="A penalty’s notice and invoice go to the Market Party at once. A case that ends with no penalty, "
    "and that the party was never told of, closes without a letter. This cannot be undone.",
    leads=True,
    shows_determination=True,
)
REVIEW_MULTIPLIER = Step(
    "review-multiplier",
    "Review the multiplier",
    SUPERVISORS,
    flags.review_multiplier,
    forms.MultiplierReviewForm,
    [flags.is_flagged],
    guidance="The penalty is calculated again from the same rows, with the instances that still count.",
    button="Record the review",
)

PENALTY = register(
    Workflow(
        kind="penalty",
        label="Penalty",
        number_prefix="PEN",
        model=PenaltyCase,
        starts=[ANALYSIS],
        transitions=[
            # A change to the worksheet takes a proposal back.
            *(Transition(step, OPEN, ANALYSIS) for step in WORKSHEET_STEPS),
            Transition(CONSULT, OPEN),
            Transition(RECORD_CONSULTATION, OPEN),
            Transition(shared.ANSWER, OPEN),
            Transition(PROPOSE, [ANALYSIS], APPROVAL),
            Transition(shared.RETURN, [APPROVAL], ANALYSIS),
            Transition(APPROVE, [APPROVAL], DECIDED),
            Transition(REVIEW_MULTIPLIER, [DECIDED]),
            *shared.casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="sanctions/penalties/subject.html",
        subject=views.subject,
        letter=notice.letter,
        calculations=record.calculations,
        amounts=record.amounts,
        opens_undisclosed=True,
    )
)
