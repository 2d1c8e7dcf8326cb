from consultations.advance import forms, record, terms, views
from consultations.common import deciding
from consultations.models import AdvanceExplanation
from mitigation.cases.states import ANALYSIS
from mitigation.cases.transitions import WITHDRAWAL_ROW
from mitigation.cases.workflow import Workflow, register

ADVANCE_EXPLANATION = register(
    Workflow(
        kind="advance_explanation",
        label="Advance explanation",
        number_prefix="ADV",
        model=AdvanceExplanation,
        starts=[ANALYSIS],
        transitions=[
            *deciding.rows(
                terms.AdvanceTerms, forms.DraftForm, "any accepted bids are recorded as justified"
            ),
            WITHDRAWAL_ROW,
        ],
        subject_template="consultations/advance/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        review_section=deciding.SECTION,
    )
)
