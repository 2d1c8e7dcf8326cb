from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, DECIDED, OPEN
from mitigation.cases.terms import terms_rows
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import Step, Transition, Workflow, register
from mitigation.measures.convergence.deciding import party_was_heard
from mitigation.measures.convergence.rescission import rescinding
from mitigation.measures.load_bids import forms, record, settling, terms, views, waivers
from mitigation.measures.models.load_bids import LoadBidCase

SETTLE = Step(
    "settle",
    "Bill the premiums",
    ISO,
    settling.settle,
    forms.SettleForm,
    [settling.was_imposed, settling.has_days_to_settle],
    guidance="One invoice goes to the Load Serving Entity. A day that was billed too much gets a credit note.",
)
SANCTION = Step(
    "sanction",
    "Open the penalty cases",
    ISO,
    settling.sanction,
    forms.SanctionForm,
    [settling.was_imposed, settling.has_days_to_sanction],
    guidance="A Penalty Level payment calls for a financial penalty too (Section 23.4.3.2). Each "
    "day gets its own case.",
)
ASK_FOR_WAIVER = Step(
    "ask-for-waiver",
    "Ask for a waiver",
    PARTIES,
    waivers.ask,
    forms.WaiverForm,
    [settling.was_imposed],
    guidance="For hours in which unexpected system conditions took you over the Allowance Level (Section 23.4.4.3.3).",
    seen_by=Audience.PARTY,
)
WAIVE = Step(
    "waive",
    "Waive hours",
    SUPERVISORS,
    waivers.waive,
    forms.WaiverForm,
    [settling.was_imposed],
    guidance="No premium is due for these hours (Section 23.4.4.3.3). What was billed is credited.",
    seen_by=Audience.PARTY,
)
ANSWER_WAIVER = Step(
    "answer-waiver",
    "Answer on a waiver",
    SUPERVISORS,
    waivers.answer,
    forms.AnswerWaiverForm,
    [waivers.was_asked],
    guidance="To waive only some of the hours, refuse the request and use “Waive hours”.",
    seen_by=Audience.PARTY,
)
TAKE_BACK_WAIVER = Step(
    "take-back-waiver",
    "Take back a waiver",
    SUPERVISORS,
    waivers.take_back,
    forms.TakeBackWaiverForm,
    [waivers.was_granted],
    guidance="For a waiver that was granted in error. Its hours then show as premiums to bill.",
    seen_by=Audience.PARTY,
)
RESCIND = rescinding(forms.RescindForm, terms.SECTION)

LOAD_BID_MEASURE = register(
    Workflow(
        kind="load_bid_measure",
        label="Load Bid Measure",
        number_prefix="LBM",
        model=LoadBidCase,
        starts=[ANALYSIS],
        transitions=[
            *terms_rows(terms.LoadBidTerms, forms.DraftForm, "any measure is imposed", [party_was_heard]),
            # The case closes with its decision. The measure then runs, and ends, by its own dates.
            *(
                Transition(step, [DECIDED])
                for step in (
                    SETTLE,
                    SANCTION,
                    ASK_FOR_WAIVER,
                    ANSWER_WAIVER,
                    WAIVE,
                    TAKE_BACK_WAIVER,
                    RESCIND,
                )
            ),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="measures/load_bids/subject.html",
        subject=views.subject,
        letter=record.letter,
        calculations=record.calculations,
        amounts=record.amounts,
        review_section=terms.SECTION,
        opens_undisclosed=True,
    )
)
