from mitigation.cases.states import ANALYSIS, DECIDED, OPEN
from mitigation.cases.terms import terms_rows
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import Transition, Workflow, register
from mitigation.measures.convergence.deciding import party_was_heard
from mitigation.measures.convergence.rescission import rescinding
from mitigation.measures.models.virtual_limits import VirtualLimitCase
from mitigation.measures.virtual_limits import forms, record, terms, views

VIRTUAL_LIMIT = register(
    Workflow(
        kind="virtual_limit",
        label="Virtual bidding limits",
        number_prefix="VBL",
        model=VirtualLimitCase,
        starts=[ANALYSIS],
        transitions=[
            *terms_rows(
                terms.VirtualLimitTerms,
                forms.DraftForm,
                "is its prior notice of any limits",
                [party_was_heard],
            ),
            Transition(rescinding(forms.RescindForm, terms.SECTION), [DECIDED]),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="measures/virtual_limits/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        review_section=terms.SECTION,
    )
)
