from dataclasses import replace
from functools import partial

from capacity_audits.common.correspondence import HEAR, open_step
from capacity_audits.common.forms import FactForm, GroundsForm, ReasonsForm
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Question
from capacity_audits.outages import forms, services, views
from capacity_audits.outages.states import ASKED, ENDED, FORCED, INELIGIBLE, OUT
from capacity_audits.penalties import upkeep
from capacity_audits.rulings.services import is_not_pending
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register


def _asking(question: Question) -> Step:
    return open_step(
        f"ask-{question}",
        f"Request a determination: {question.label}",
        PARTIES | ISO,
        partial(services.ask, question),
        GroundsForm,
        [services.is_covered, is_not_pending(question)],
        guidance="This opens a case of its own, which shows the ISO’s date and how binding it is.",
        button="Send the request",
        recorded_as=f"Record a request: {question.label}",
    )


REPORT = open_step(
    "report",
    "Report on the repair",
    PARTIES | ISO,
    services.report,
    forms.ReportForm,
    recorded_as="Record a report on the repair",
)
ASK_RECLASSIFICATION = open_step(
    "ask-reclassification",
    "Request reclassification",
    PARTIES | ISO,
    services.ask_reclassification,
    forms.AskReclassificationForm,
    guidance="To an ICAP Ineligible Forced Outage. The ISO may audit it.",
    recorded_as="Record a request for reclassification",
)
RECLASSIFY = open_step(
    "reclassify",
    "Record the reclassification",
    ISO,
    services.reclassify,
    forms.ReclassifyForm,
    guidance="This opens the audit, which is deferred or exempt where the facts on record make it so.",
    leads=True,
)
DECLINE = open_step(
    "decline", "Decline the reclassification", ISO, services.decline, ReasonsForm, is_alternative=True
)
RECORD_DATA = open_step(
    "record-data",
    "Record that the delayed data arrived",
    ISO,
    services.record_data,
    FactForm,
    [services.awaits_data],
    guidance="A deferred audit goes ahead, or is dropped if repair had commenced by that day.",
)
COMMENCE_REPAIR = open_step(
    "commence-repair",
    "Record Commenced Repair",
    ISO,
    services.commence_repair,
    forms.CommenceRepairForm,
    [services.is_not_under_repair],
)
CORRECT_REPAIR = replace(
    COMMENCE_REPAIR,
    name="correct-repair",
    label="Correct the repair date",
    conditions=[services.is_under_repair],
)
CORRECT_FIRST_DAY = open_step(
    "correct-first-day",
    "Correct the first day",
    ISO,
    services.correct_first_day,
    forms.FirstDayForm,
    guidance="The ISO’s dates, and whether the audit is deferred, are counted again.",
)
STOP_REPAIR = open_step(
    "stop-repair",
    "Record that repair ceased or is delayed",
    ISO,
    services.stop_repair,
    forms.StopRepairForm,
    [services.is_under_repair],
    guidance="For a repair that has ceased or is unreasonably delayed. An audit that was dropped applies again.",
)
RETURN_TO_SERVICE = open_step(
    "return-to-service",
    "Record the return to service",
    ISO,
    services.record_return,
    forms.ReturnForm,
    [upkeep.supervisor_once_billed],
    guidance="This closes the case. Any penalty stops with the first auction from that day on.",
)
CLOSE = open_step(
    "close",
    "Close with no return to service",
    ISO,
    services.close,
    ReasonsForm,
    [services.no_audit_would_be_lost],
    guidance="For a Generator that has been retired or removed, or an outage that was recorded in error.",
)

FORCED_OUTAGE = register(
    Workflow(
        kind="forced_outage",
        label="Forced Outage",
        number_prefix="OUT",
        model=ForcedOutage,
        starts=[FORCED],
        transitions=[
            Transition(RECLASSIFY, [FORCED, ASKED], INELIGIBLE),
            Transition(DECLINE, [ASKED], FORCED),
            *(Transition(step, OUT) for step in (RECORD_DATA, COMMENCE_REPAIR, STOP_REPAIR, CORRECT_REPAIR)),
            Transition(CORRECT_FIRST_DAY, OUT),
            Transition(RETURN_TO_SERVICE, OUT, ENDED),
            Transition(CLOSE, OUT, ENDED),
            Transition(_asking(Question.EXCEPTIONAL), OUT),
            Transition(_asking(Question.CATASTROPHIC), OUT),
            Transition(ASK_RECLASSIFICATION, [FORCED], ASKED),
            Transition(REPORT, OUT),
            Transition(Step(HEAR, "Hear", SYSTEM, services.hear), [*OUT, ENDED]),
            *(Transition(row.step, OUT) for row in DATA_ROWS),
            *casework_rows(OUT, [ENDED]),
        ],
        subject_template="capacity_audits/outages/subject.html",
        subject=views.subject,
        calculations=views.calculations,
    )
)
