from dataclasses import replace
from functools import partial

from capacity_audits.common.correspondence import HEAR, open_step
from capacity_audits.common.forms import FactForm, ReasonsForm
from capacity_audits.deactivation import date_notices, forms, services, trigger_forms, triggers, views
from capacity_audits.deactivation.states import DEACTIVATED, PLANNED, REPORTED, TRIGGER_REVIEW
from capacity_audits.models.deactivation import Deactivation
from capacity_audits.models.rulings import Question
from capacity_audits.penalties import upkeep
from capacity_audits.rulings import services as rulings
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases.states import WITHDRAWN
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import SYSTEM, Step, Transition, Workflow, register
from mitigation.rules.deactivation import Route

EITHER = PARTIES | ISO
_ASKS = "This asks the ISO for a final physical withholding determination ahead of the date."

# The Generator Deactivation Notice.
FIND_COMPLETE = open_step(
    "find-complete",
    "Find the notice complete",
    ISO,
    services.find_complete,
    forms.CompleteForm,
    [services.is_not_complete],
    is_alternative=True,
)
FIND_INCOMPLETE = open_step(
    "find-incomplete",
    "Find it incomplete",
    ISO,
    services.find_incomplete,
    forms.MissingForm,
    [services.is_not_complete],
    is_alternative=True,
)
SUPPLY = open_step(
    "supply",
    "Supply what is missing",
    EITHER,
    services.supply,
    forms.SupplyForm,
    [services.lacks_something],
    recorded_as="Record what was supplied",
)
ALL_DATA = open_step(
    "all-data",
    "Give the all-data notice",
    ISO,
    services.give_all_data_notice,
    forms.AllDataForm,
    [services.is_complete, services.lacks_all_data_notice],
    guidance="The notice of Section 38.7.4 of Attachment FF. Without it the ISO owes no final determination.",
)
MOVE_START = open_step(
    "move-start",
    "Change the Start Date",
    ISO,
    services.move_start,
    forms.StartDateForm,
    [services.is_complete],
)
WITHDRAW = open_step(
    "withdraw",
    "Withdraw the Deactivation Notice",
    EITHER,
    services.withdraw,
    ReasonsForm,
    guidance="The Generator stays in service. This closes the case, and any audit that is under way.",
    recorded_as="Record the withdrawal of the Deactivation Notice",
)

# The two routes to a final determination.
NOTIFY_DATE = open_step(
    "notify-date",
    "Give notice of the deactivation date",
    EITHER,
    partial(date_notices.give, Route.DEACTIVATION),
    forms.DeactivationDateForm,
    [date_notices.none_stands],
    guidance=_ASKS,
    button="Give the notice",
    recorded_as="Record a notice of the deactivation date",
)
IDENTIFY_STEP = open_step(
    "identify-step",
    "Identify an irreversible step",
    EITHER,
    partial(rulings.ask, Question.IRREVERSIBLE),
    trigger_forms.IrreversibleStepForm,
    [date_notices.none_stands, rulings.is_not_pending(Question.IRREVERSIBLE)],
    guidance="The ISO consults the MMU, and answers in writing. If it agrees, that step’s date can be notified.",
    button="Send the request",
    recorded_as="Record a request on an irreversible step",
)
NOTIFY_TRIGGER = replace(
    NOTIFY_DATE,
    name="notify-trigger",
    label="Give notice of the trigger date",
    recorded_as="Record a notice of the trigger date",
    effect=partial(date_notices.give, Route.TRIGGER),
    form=trigger_forms.TriggerDateForm,
    conditions=[date_notices.none_stands, date_notices.step_is_agreed],
)
ACCEPT_TRIGGER = open_step(
    "accept-trigger", "Find the trigger date reasonable", ISO, triggers.accept, ReasonsForm, leads=True
)
REFUSE_TRIGGER = open_step(
    "refuse-trigger",
    "Find it not reasonable",
    ISO,
    triggers.refuse,
    trigger_forms.RefuseTriggerForm,
    leads=True,
)
ANSWER_TRIGGER = open_step(
    "answer-trigger",
    "Answer on the trigger date",
    EITHER,
    triggers.answer,
    trigger_forms.TriggerAnswerForm,
    [triggers.can_be_answered],
    recorded_as="Record the answer on the trigger date",
)
RESCIND = open_step(
    "rescind",
    "Rescind the notice of the date",
    EITHER,
    date_notices.rescind,
    forms.RescindForm,
    [date_notices.can_be_rescinded],
    guidance="A final determination for this date is then not valid. A new notice can be given, with its own count.",
    recorded_as="Record that the date was rescinded",
)

# What really happened.
RECORD_STEP = open_step(
    "record-step",
    "Record the irreversible step",
    EITHER,
    triggers.record_step,
    trigger_forms.StepDateForm,
    [triggers.is_notified, upkeep.supervisor_once_billed],
    guidance="The day on which it was taken or came to pass. The final determination’s validity turns on it.",
)
REPORT = open_step(
    "report-deactivation",
    "Report the deactivation",
    PARTIES,
    services.report_deactivation,
    FactForm,
    guidance="The day on which the Generator became Retired or entered its Mothball Outage. "
    "A final determination’s validity can turn on it.",
)
DISMISS_REPORT = open_step(
    "dismiss-report",
    "Do not confirm the report",
    ISO,
    services.dismiss_report,
    ReasonsForm,
    is_alternative=True,
)
RECORD_DEACTIVATION = open_step(
    "record-deactivation",
    "Record the deactivation",
    ISO,
    services.record_deactivation,
    forms.DeactivatedForm,
    [upkeep.supervisor_once_billed],
    guidance="This settles whether a final determination is valid. A valid finding of withholding starts its penalty.",
)
CORRECT = replace(RECORD_DEACTIVATION, name="correct-deactivation", label="Correct the deactivation")
OPEN_AUDIT = open_step(
    "open-audit",
    "Open an audit",
    ISO,
    services.open_audit,
    ReasonsForm,
    [services.has_no_running_audit, services.no_penalty_runs],
    guidance="The ISO may audit a deactivation unasked, and after it has happened.",
)

# A row with no target leaves the state to `states.state_of`.
DEACTIVATION = register(
    Workflow(
        kind="deactivation",
        label="Generator deactivation",
        number_prefix="GDN",
        model=Deactivation,
        starts=PLANNED,
        transitions=[
            *(Transition(step, [TRIGGER_REVIEW]) for step in (ACCEPT_TRIGGER, REFUSE_TRIGGER)),
            *(
                Transition(step, PLANNED)
                for step in (FIND_COMPLETE, FIND_INCOMPLETE, SUPPLY, ALL_DATA, MOVE_START)
            ),
            *(
                Transition(step, PLANNED)
                for step in (ANSWER_TRIGGER, NOTIFY_DATE, NOTIFY_TRIGGER, IDENTIFY_STEP, RESCIND, REPORT)
            ),
            Transition(RECORD_STEP, [*PLANNED, DEACTIVATED]),
            Transition(RECORD_DEACTIVATION, PLANNED, DEACTIVATED),
            Transition(DISMISS_REPORT, [REPORTED]),
            Transition(CORRECT, [DEACTIVATED]),
            Transition(OPEN_AUDIT, [*PLANNED, DEACTIVATED]),
            Transition(WITHDRAW, PLANNED, WITHDRAWN),
            Transition(Step(HEAR, "Hear", SYSTEM, services.hear), [*PLANNED, DEACTIVATED]),
            *(Transition(row.step, PLANNED) for row in DATA_ROWS),
            *casework_rows(PLANNED, [DEACTIVATED, WITHDRAWN]),
        ],
        subject_template="capacity_audits/deactivation/subject.html",
        subject=views.subject,
        calculations=views.calculations,
    )
)
