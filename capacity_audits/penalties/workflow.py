from dataclasses import replace

from capacity_audits.common.forms import ReasonsForm
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import demonstration, forms, invoice_run, months, record, services, views
from capacity_audits.penalties.states import ENDED, EVERY, OPEN, RUNNING, TO_APPROVE, UNCONTESTED, VOID
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases.forms import StepForm
from mitigation.cases.models import Audience
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS, DECIDED
from mitigation.cases.terms import terms_rows
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import Step, Transition, Workflow, register
from mitigation.rules.capacity_auction import SECTION

DRAFT_NOW = Step(
    "draft-months",
    "Draft the months that are due",
    ISO,
    services.draft_now,
    StepForm,
    [services.has_undrafted],
    guidance="The scheduled task does this by itself. Do it now if you have just entered the data.",
)
APPROVE_MONTH = Step(
    "approve-month",
    "Approve a month",
    SUPERVISORS,
    services.approve_month,
    forms.ApproveMonthForm,
    [services.has_month_to_approve],
    guidance="The Market Party gets the month’s statement and its invoice. If the month was billed before, "
    "only the difference is billed or credited. Only a credit note can undo an invoice.",
    button="Approve and issue",
)
INVOICE_RUN = Step(
    "approve-months",
    "Approve several months",
    SUPERVISORS,
    invoice_run.start,
    forms.InvoiceRunForm,
    [invoice_run.has_several_to_approve],
    guidance="Each month gets its own statement and invoice, in the background. If a month was billed before, "
    "only the difference is billed or credited. Only a credit note can undo an invoice.",
    button="Approve and issue",
    is_alternative=True,
)
RECALCULATE = Step(
    "recalculate",
    "Recalculate a month",
    ISO,
    services.recalculate,
    forms.RecalculateForm,
    [services.has_drafts],
    guidance="This drafts a new version from the data as it now stands. For a month already billed, approving it "
    "bills or credits the difference.",
    button="Recalculate",
)
CHANGE_WITHHELD = Step(
    "change-withheld",
    "Change the withheld MW",
    SUPERVISORS,
    services.change_withheld,
    forms.WithheldForm,
    [services.is_not_justified],
    guidance="For capacity that returns to the market. At 0 MW, whatever was billed from that month on is "
    "credited. At other figures, recalculate the months already drafted.",
    seen_by=Audience.PARTY,
)
CONFIRM_DIFFERENT_MW = Step(
    "confirm-different-mw",
    "Confirm that the MW differ",
    SUPERVISORS,
    services.confirm_different_mw,
    ReasonsForm,
    [services.may_overlap],
    guidance="Another penalty is about the same resource. If both findings cover any of the same MW, change "
    "the withheld MW first. Once you confirm, both are charged in the same months, until the MW of either rise.",
    seen_by=Audience.MMU,
)
CANCEL = Step(
    "cancel",
    "Cancel the penalty",
    SUPERVISORS,
    services.cancel,
    ReasonsForm,
    guidance="Whatever was billed is credited, and the case closes.",
    leads=True,
    seen_by=Audience.PARTY,
)
DEMONSTRATE = Step(
    "demonstrate",
    "Demonstrate a justification",
    PARTIES | ISO,
    demonstration.demonstrate,
    forms.DemonstrationForm,
    [services.is_not_justified],
    guidance="The ISO decides in writing. Months are billed meanwhile; if it agrees, those after this one are "
    "credited.",
    button="Send it to the ISO",
    recorded_as="Record a demonstration of justification",
    seen_by=Audience.PARTY,
)


def _back_to_the_months(row: Transition) -> Transition:
    """A decision on a demonstration does not close the case while months remain to be charged."""

    def approve(case: CapacityPenalty, user: User) -> Entry:
        entry = row.step.effect(case, user)
        months.settle(case)
        return entry

    return Transition(replace(row.step, effect=approve), row.sources, RUNNING)


_DECISION_ROWS = terms_rows(
    demonstration.DemonstrationTerms, forms.DecisionForm, "an accepted justification ends the penalty"
)

CAPACITY_PENALTY = register(
    Workflow(
        kind="capacity_penalty",
        label="Capacity penalty",
        number_prefix="CPN",
        model=CapacityPenalty,
        starts=[*UNCONTESTED, VOID, ENDED],
        transitions=[
            Transition(replace(APPROVE_MONTH, leads=True), [TO_APPROVE]),
            Transition(APPROVE_MONTH, [state for state in OPEN if state != TO_APPROVE]),
            Transition(INVOICE_RUN, OPEN),
            Transition(CANCEL, [VOID]),
            Transition(DRAFT_NOW, OPEN),
            Transition(CONFIRM_DIFFERENT_MW, OPEN),
            Transition(RECALCULATE, EVERY),
            Transition(DEMONSTRATE, UNCONTESTED, ANALYSIS),
            Transition(CHANGE_WITHHELD, [*UNCONTESTED, ENDED]),
            *(_back_to_the_months(row) if row.target == DECIDED else row for row in _DECISION_ROWS),
            *DATA_ROWS,
            *casework_rows(OPEN, [ENDED]),
        ],
        subject_template="capacity_audits/penalties/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        amounts=record.amounts,
        review_section=SECTION,
    )
)
