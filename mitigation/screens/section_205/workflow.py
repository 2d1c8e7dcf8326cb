"""The Section 205 case (23.3.2.3), from a finding to a recorded filing or a finding of legitimate cause."""

from functools import partial

from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.transitions import ANSWER, ASK_FOR_DATA, PROMISE_DATA, casework_rows
from mitigation.cases.workflow import Step, Transition, Workflow, register
from mitigation.screens.models import Section205Case
from mitigation.screens.section_205 import forms, record, services, views
from mitigation.screens.section_205.states import (
    CAUSE_PROPOSED,
    FILED,
    FILING_PROPOSED,
    INQUIRY,
    LEGITIMATE,
    OPEN,
    PROPOSED,
    TO_FILE,
)

PROPOSE_FILING = Step(
    "propose-filing",
    "Propose a filing",
    ISO,
    partial(services.propose, proposal=Section205Case.Course.FILE),
    forms.ProposalForm,
    guidance="The ISO must file unless legitimate competitive forces or incentives explain the conduct.",
    seen_by=Audience.MMU,
    leads=True,
)
PROPOSE_CAUSE = Step(
    "propose-cause",
    "Propose a finding of legitimate cause",
    ISO,
    partial(services.propose, proposal=Section205Case.Course.LEGITIMATE),
    forms.ProposalForm,
    guidance="Name the competitive forces or incentives, and the information that shows them.",
    seen_by=Audience.MMU,
    leads=True,
)
APPROVE_FILING = Step(
    "approve-filing",
    "Approve the filing",
    SUPERVISORS,
    services.approve_filing,
    forms.ApprovalForm,
    [services.is_anothers_proposal],
    guidance="The case stays open until the filing is recorded.",
    leads=True,
)
APPROVE_CAUSE = Step(
    "approve-cause",
    "Approve the finding",
    SUPERVISORS,
    services.find_legitimate,
    forms.ApprovalForm,
    [services.is_anothers_proposal],
    guidance="This closes the case with no filing, and the Market Party is told.",
    leads=True,
)
SEND_BACK = Step(
    "return",
    "Return for changes",
    SUPERVISORS,
    services.send_back,
    forms.SendBackForm,
    seen_by=Audience.ISO,
    is_alternative=True,
)
RECORD_FILING = Step(
    "record-filing",
    "Record the filing",
    ISO,
    services.record_filing,
    forms.FilingForm,
    guidance="This closes the case. Attach the public version of the filing.",
    seen_by=Audience.PARTY,
    leads=True,
)

SECTION_205 = register(
    Workflow(
        kind="section_205",
        label="Section 205 filing",
        number_prefix="S205",
        model=Section205Case,
        starts=[INQUIRY],
        transitions=[
            Transition(PROPOSE_FILING, [INQUIRY], FILING_PROPOSED),
            Transition(PROPOSE_CAUSE, [INQUIRY], CAUSE_PROPOSED),
            Transition(APPROVE_FILING, [FILING_PROPOSED], TO_FILE),
            Transition(APPROVE_CAUSE, [CAUSE_PROPOSED], LEGITIMATE),
            Transition(SEND_BACK, [*PROPOSED, TO_FILE], INQUIRY),
            Transition(RECORD_FILING, [TO_FILE], FILED),
            *(Transition(step, OPEN) for step in (ASK_FOR_DATA, ANSWER, PROMISE_DATA)),
            *casework_rows(OPEN, [FILED, LEGITIMATE]),
        ],
        subject_template="screens/section_205/subject.html",
        subject=views.subject,
        calculations=record.calculations,
    )
)
