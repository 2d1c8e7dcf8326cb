from dataclasses import replace

from capacity_audits.audits import evidence, failures, forms, record, services, terms, views, worksheets
from capacity_audits.audits.states import (
    DEFERRED,
    DROPPED,
    EXEMPT,
    NOT_AUDITED,
    SCREENING,
    SET_ASIDE,
    UNDECIDED,
    UNDER_WAY,
)
from capacity_audits.common.forms import ReasonsForm
from capacity_audits.models.audits import CapacityAudit
from consultations.common import deciding
from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, DECIDED, WITHDRAWN
from mitigation.cases.transitions import DATA_ROWS, WITHDRAW, casework_rows
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register
from mitigation.rules.capacity_audits import SECTION

BEGIN = Step(
    "begin",
    "It could affect prices: audit it",
    ISO,
    services.begin,
    ReasonsForm,
    guidance="Say why it could reasonably be expected to affect an ICAP Spot Market Auction in the zone.",
    button="Send the notice of audit",
    leads=True,
    seen_by=Audience.PARTY,
)
NO_EFFECT = Step(
    "no-effect",
    "It could not affect prices",
    ISO,
    services.find_no_effect,
    ReasonsForm,
    guidance="This closes the case with no audit, and tells the Market Party in writing.",
    button="Close with no audit",
    leads=True,
    seen_by=Audience.PARTY,
)
CATASTROPHIC = Step(
    "catastrophic",
    "Exempt it: Catastrophic Failure",
    ISO,
    failures.exempt,
    failures.FailureForm,
    [failures.one_could_exempt],
    guidance="This closes the case with no audit, and tells the Market Party in writing.",
    button="Close as exempt",
)
EXPLAIN = Step(
    "explain",
    "Give the rationale",
    PARTIES | ISO,
    evidence.explain,
    forms.RationaleForm,
    guidance="The Market Party’s own reasons for its proposal or decision. The timeline keeps earlier ones.",
    recorded_as="Record the rationale",
    seen_by=Audience.PARTY,
)
ADD_EVIDENCE = Step("add-evidence", "Add evidence", PARTIES | ISO, evidence.add, forms.EvidenceForm)
REDATE = Step(
    "redate", "Correct an evidence date", ISO, evidence.redate, forms.RedateForm, [evidence.is_held]
)
CORRECT = Step(
    "correct", "Correct the capacity", ISO, evidence.correct, forms.CorrectionForm, seen_by=Audience.PARTY
)
CALL_OFF = Step(
    "call-off",
    "Record that the plan was given up",
    SUPERVISORS,
    services.end,
    forms.EndForm,
    [evidence.is_only_planned],
    guidance="This closes the case with no determination.",
    seen_by=Audience.PARTY,
)

# Taken by the Forced Outage or the deactivation that the audit came from.
_SOURCE_ROWS = [
    Transition(Step("exempt", "Exempt", SYSTEM, services.exempt), [*UNDECIDED, DROPPED], EXEMPT),
    Transition(Step("defer", "Defer", SYSTEM, services.defer), UNDER_WAY, DEFERRED),
    Transition(Step("drop", "Drop", SYSTEM, services.drop), UNDECIDED, DROPPED),
    Transition(Step("rescreen", "Screen", SYSTEM, services.resume), [DEFERRED, DROPPED, EXEMPT], SCREENING),
    Transition(Step("resume", "Resume", SYSTEM, services.resume), [DEFERRED, DROPPED, EXEMPT], ANALYSIS),
    Transition(Step("end", "End", SYSTEM, services.end), UNDECIDED, WITHDRAWN),
    Transition(Step("invalidate", "Invalidate", SYSTEM, services.invalidate), [DECIDED]),
    Transition(Step("restore", "Restore", SYSTEM, services.restore), [DECIDED]),
    Transition(Step("move-dates", "Move", SYSTEM, services.move_dates), [*UNDECIDED, DECIDED, *SET_ASIDE]),
]

CAPACITY_AUDIT = register(
    Workflow(
        kind="capacity_audit",
        label="Capacity audit",
        number_prefix="AUD",
        model=CapacityAudit,
        starts=[SCREENING],
        transitions=[
            Transition(BEGIN, [SCREENING], ANALYSIS),
            Transition(NO_EFFECT, [SCREENING], NOT_AUDITED),
            *(Transition(step, UNDECIDED) for step in (EXPLAIN, ADD_EVIDENCE, REDATE, CORRECT)),
            Transition(CATASTROPHIC, UNDER_WAY, EXEMPT),
            *worksheets.transition_rows(UNDECIDED),
            *deciding.rows(
                terms.AuditTerms,
                terms.DraftForm,
                "withholding that is subject to penalty starts its monthly penalty once the action is taken",
                [worksheets.figures_are_as_drafted, failures.none_is_in_question],
            ),
            *(Transition(row.step, [SCREENING, DEFERRED]) for row in DATA_ROWS),
            *casework_rows([SCREENING, DEFERRED], SET_ASIDE),
            Transition(replace(WITHDRAW, conditions=[evidence.is_partys_request]), UNDER_WAY, WITHDRAWN),
            Transition(CALL_OFF, UNDER_WAY, WITHDRAWN),
            *_SOURCE_ROWS,
        ],
        subject_template="capacity_audits/audits/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        review_section=SECTION,
    )
)
