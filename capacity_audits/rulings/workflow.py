from capacity_audits.common.forms import FactForm
from capacity_audits.models.rulings import Ruling
from capacity_audits.rulings import record, services, terms
from consultations.common import deciding
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, OPEN, WITHDRAWN
from mitigation.cases.transitions import WITHDRAWAL_ROW
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register

RECORD_DATA = Step(
    "record-data",
    "Record that the data arrived",
    ISO,
    services.record_data,
    FactForm,
    [services.runs_from_data],
    guidance="The day on which the ISO had the data for its analysis. Its reasonable efforts run from then.",
    seen_by=Audience.PARTY,
)

CAPACITY_RULING = register(
    Workflow(
        kind="capacity_ruling",
        label="Capacity request",
        number_prefix="CRQ",
        model=Ruling,
        starts=[ANALYSIS],
        transitions=[
            Transition(RECORD_DATA, OPEN),
            *deciding.rows(
                terms.RulingTerms,
                terms.DraftForm,
                "the case that it came from follows the answer",
            ),
            WITHDRAWAL_ROW,
            Transition(Step("end", "End", SYSTEM, services.end), OPEN, WITHDRAWN),
        ],
        subject_template="capacity_audits/rulings/subject.html",
        subject=lambda case, request: {},
        letter=record.letter,
        review_section="23.4.5.6",
    )
)
