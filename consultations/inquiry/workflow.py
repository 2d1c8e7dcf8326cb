from consultations.common import deciding
from consultations.inquiry import forms, record, services, terms, views
from consultations.models import ConductInquiry
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, DECIDED, OPEN
from mitigation.cases.workflow import Step, Transition, Workflow, register

LOG_CONTACT = Step(
    "log-contact",
    "Log a call, e-mail or attempt",
    ISO,
    services.log_contact,
    forms.ContactForm,
    guidance="Log every effort to consult, answered or not. A default bid needs one first (Section 23.3.3.2.1).",
    button="Log it",
    seen_by=Audience.MMU,
)

CONDUCT_INQUIRY = register(
    Workflow(
        kind="conduct_inquiry",
        label="Conduct inquiry",
        number_prefix="INQ",
        model=ConductInquiry,
        starts=[ANALYSIS],
        transitions=[
            Transition(LOG_CONTACT, [*OPEN, DECIDED]),
            *deciding.rows(
                terms.InquiryTerms,
                forms.DraftForm,
                "any default bid or referral takes effect",
                [terms.party_was_heard],
            ),
        ],
        subject_template="consultations/inquiry/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        amounts=record.amounts,
        review_section=deciding.SECTION,
    )
)
