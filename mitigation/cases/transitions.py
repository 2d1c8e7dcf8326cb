"""The steps that case types share, and the rows that they put into their workflows."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, MMU, PARTIES, SUPERVISORS
from mitigation.cases import forms
from mitigation.cases.models import Audience
from mitigation.cases.models import timeline as events
from mitigation.cases.services import casework, data, review
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import (
    ANALYSIS,
    APPROVAL,
    DECIDED,
    DETERMINED,
    DRAFTED,
    MMU_REVIEW,
    OPEN,
    REVIEWED,
    ROUTING,
    WITHDRAWN,
)
from mitigation.cases.workflow import SYSTEM, Condition, State, Step, Transition

TAKE = Step("take", "Take this case", ISO, casework.take, forms.StepForm, [casework.is_unassigned])
ASSIGN = Step("assign", "Assign", SUPERVISORS, casework.assign, forms.AssignForm)
COMMENT = Step(
    "comment", "Add a comment or documents", CASE_PARTICIPANTS, casework.comment, forms.CommentForm
)
REPLY = Step(
    "reply",
    "Reply",
    CASE_PARTICIPANTS,
    casework.reply,
    forms.ReplyForm,
    button="Send the reply",
    is_listed=False,
)
ASK_ISO = Step(
    events.QUESTION,
    "Ask the ISO for more",
    MMU,
    casework.ask_iso,
    forms.QuestionForm,
    guidance="Asking does not move your review date, but the ISO cannot record you as silent until it answers.",
    seen_by=Audience.MMU,
)
ANSWER_MMU = Step(
    events.ANSWER,
    "Answer the MMU",
    ISO,
    casework.answer_mmu,
    forms.AnswerMmuForm,
    [casework.has_question],
    seen_by=Audience.MMU,
)
WITHDRAW = Step(
    "withdraw",
    "Withdraw the request",
    PARTIES,
    casework.withdraw,
    forms.WithdrawForm,
    guidance="This closes the case with no decision.",
    seen_by=Audience.PARTY,
)

ASK_FOR_DATA = Step(
    "ask-for-data",
    "Ask for Data",
    ISO,
    data.ask,
    forms.AskForDataForm,
    guidance="The Market Party is told by e-mail. Asking stops no clock.",
    seen_by=Audience.PARTY,
)
ANSWER = Step(
    "answer",
    "Answer on Data",
    PARTIES | ISO,
    data.answer,
    forms.AnswerForm,
    [data.is_outstanding],
    guidance="Provide the Data, give the date on which it will come, or say that it cannot be provided.",
    recorded_as="Record the answer on Data",
    seen_by=Audience.PARTY,
)
PROMISE_DATA = Step(
    "promise-data",
    "Say that more Data will follow",
    PARTIES,
    data.promise,
    forms.PromiseForm,
    seen_by=Audience.PARTY,
)

SEND_TO_MMU = Step(
    "send-to-mmu",
    "Send to the MMU",
    ISO,
    review.send,
    forms.VersionForm,
    guidance="The MMU reviews this version. If you change it afterwards, it goes to the MMU again.",
    leads=True,
    shows_determination=True,
)
ROUTE = Step("route", "Route to the MMU", SYSTEM, review.route)
RECOMMEND = Step(
    "recommend",
    "Comment and recommend",
    MMU,
    review.recommend,
    forms.RecommendForm,
    guidance="The ISO must consider your recommendation before it decides. The Market Party does not see it.",
    seen_by=Audience.MMU,
    leads=True,
    shows_determination=True,
)
RESPOND = Step(
    "respond",
    "Respond to the MMU",
    ISO,
    review.respond,
    forms.RespondForm,
    guidance="This keeps the determination as it is and passes it to a supervisor.",
    seen_by=Audience.MMU,
    leads=True,
    shows_determination=True,
)
RECORD_SILENCE = Step(
    "record-silence",
    "Record that the MMU was silent",
    SUPERVISORS,
    review.record_silence,
    forms.VersionForm,
    [review.review_date_has_passed, casework.mmu_is_answered],
    guidance="The MMU had this version and its review date has passed. Its silence is no veto.",
    leads=True,
    shows_determination=True,
)
RETURN = Step(
    "return",
    "Return for changes",
    SUPERVISORS,
    review.send_back,
    forms.ReturnForm,
    shows_determination=True,
    is_alternative=True,
)
REOPEN = Step("reopen", "Reopen the analysis", SYSTEM, review.reopen)


def casework_rows(open_states: Sequence[State], closed_states: Sequence[State]) -> list[Transition]:
    return [
        Transition(TAKE, open_states),
        Transition(ASSIGN, open_states),
        Transition(COMMENT, [*open_states, *closed_states]),
        Transition(REPLY, [*open_states, *closed_states]),
        Transition(ASK_ISO, open_states),
        Transition(ANSWER_MMU, [*open_states, *closed_states]),
    ]


DATA_ROWS = [
    Transition(ASK_FOR_DATA, OPEN),
    Transition(ANSWER, OPEN),
    Transition(PROMISE_DATA, OPEN),
]

# From a draft to the supervisor's desk. The only way into APPROVAL is through MMU_REVIEW.
REVIEW_ROWS = [
    Transition(SEND_TO_MMU, [DRAFTED], ROUTING),
    Transition(ROUTE, [ROUTING], MMU_REVIEW),
    # Until the decision is made, a late or further recommendation still has to be considered.
    Transition(RECOMMEND, [MMU_REVIEW, REVIEWED, APPROVAL], REVIEWED),
    Transition(RESPOND, [REVIEWED], APPROVAL),
    Transition(RECORD_SILENCE, [MMU_REVIEW], APPROVAL),
    Transition(RETURN, [APPROVAL], ANALYSIS),
    Transition(REOPEN, DETERMINED, ANALYSIS),
]

WITHDRAWAL_ROW = Transition(WITHDRAW, OPEN, WITHDRAWN)


def drafting(effect: Callable[..., Entry], form: type[forms.StepForm], guidance: str, button: str) -> Step:
    return Step(
        "draft", "Draft a determination", ISO, effect, form, guidance=guidance, button=button, leads=True
    )


def approval(
    effect: Callable[..., Entry],
    conditions: Sequence[Condition],
    besides: str,
    form: type[forms.StepForm] = forms.VersionForm,
) -> Step:
    """`besides` tells the supervisor what approval does, apart from sending the letter."""
    return Step(
        "approve",
        "Approve and issue the decision",
        SUPERVISORS,
        effect,
        form,
        [review.is_anothers_draft, review.review_was_considered, *conditions],
        guidance=f"The letter goes to the Market Party and {besides}. This cannot be undone.",
        leads=True,
        shows_determination=True,
    )


def decision_rows(draft: Step, approve: Step) -> list[Transition]:
    """From analysis, through the MMU, to the decision."""
    redraft = replace(
        draft,
        name="redraft",
        label="Change the determination",
        guidance="A change makes a new version, which has to go to the MMU again.",
        leads=False,
        is_alternative=True,
    )
    return [
        Transition(draft, [ANALYSIS], DRAFTED),
        Transition(redraft, DETERMINED, DRAFTED),
        *REVIEW_ROWS,
        Transition(approve, [APPROVAL], DECIDED),
    ]
