from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.states import ANALYSIS, DECIDED, OPEN
from mitigation.cases.terms import terms_rows
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import Step, Transition, Workflow, register
from mitigation.measures.bid_changes import forms, further_penalty, record, services, terms
from mitigation.measures.bid_changes.views import cases
from mitigation.measures.models.bid_changes import BidChangeCase

OFFER_LEVEL = Step(
    "offer-level",
    "Justify a level",
    PARTIES | ISO,
    services.offer_level,
    forms.OfferForm,
    [services.may_still_offer],
    guidance="The bids are tested again on this level, which counts if the ISO accepts it. "
    "For different levels in different hours or MW, send this once for each.",
    button="Offer this level",
    recorded_as="Record a level offered as justified",
    seen_by=Audience.PARTY,
)
PROPOSE_THE_REST = Step(
    further_penalty.PROPOSE,
    "Propose billing the rest",
    ISO,
    further_penalty.propose,
    forms.FurtherPenaltyForm,
    [further_penalty.has_risen],
    guidance="The amount follows from the day’s latest screen, on the levels that were accepted. Another "
    "supervisor approves it.",
    button="Send for approval",
)
BILL_THE_REST = Step(
    "bill-the-rest",
    "Bill the rest of the penalty",
    SUPERVISORS,
    further_penalty.bill,
    forms.BillTheRestForm,
    [further_penalty.has_risen, further_penalty.is_anothers_proposal],
    guidance="The Market Party gets the new workings and an invoice for the difference. Only a credit note can "
    "undo this.",
    button="Issue the invoice",
)
DECLINE_THE_REST = Step(
    further_penalty.DECLINE,
    "Decline to bill the rest",
    SUPERVISORS,
    further_penalty.decline,
    forms.DeclineTheRestForm,
    [further_penalty.is_proposed],
    is_alternative=True,
)

BID_CHANGES = register(
    Workflow(
        kind="bid_changes",
        label="Real-time bid changes",
        number_prefix="RTB",
        model=BidChangeCase,
        starts=[ANALYSIS],
        transitions=[
            Transition(OFFER_LEVEL, OPEN),
            *terms_rows(
                terms.BidChangeTerms,
                forms.DraftForm,
                "is the written notice from which any revocation is counted. Any penalty is invoiced",
                [terms.party_was_heard],
            ),
            Transition(PROPOSE_THE_REST, [DECIDED]),
            Transition(BILL_THE_REST, [DECIDED]),
            Transition(DECLINE_THE_REST, [DECIDED]),
            *DATA_ROWS,
            *casework_rows(OPEN, [DECIDED]),
        ],
        subject_template="measures/bid_changes/subject.html",
        subject=cases.subject,
        letter=record.letter,
        calculations=record.calculations,
        amounts=record.amounts,
        review_section="23.4.7.2",
    )
)
