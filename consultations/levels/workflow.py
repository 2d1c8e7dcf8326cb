from consultations.common import deciding
from consultations.levels import forms, record, terms, views
from consultations.models import LevelReview
from mitigation.cases.states import ANALYSIS
from mitigation.cases.transitions import WITHDRAWAL_ROW
from mitigation.cases.workflow import Workflow, register

LEVEL_REVIEW = register(
    Workflow(
        kind="level_review",
        label="Reference-level review",
        number_prefix="REF",
        model=LevelReview,
        starts=[ANALYSIS],
        transitions=[
            *deciding.rows(
                terms.LevelTerms, forms.DraftForm, "any revised levels are entered for the screens"
            ),
            WITHDRAWAL_ROW,
        ],
        subject_template="consultations/levels/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        review_section=deciding.SECTION,
    )
)
