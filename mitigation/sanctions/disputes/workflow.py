"""A dispute (23.4.3.5), from negotiation to FERC review. It can be settled at any stage."""

from dataclasses import replace
from functools import partial

from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases import transitions as shared
from mitigation.cases.models import Audience
from mitigation.cases.workflow import State, Step, Transition, Workflow, register
from mitigation.sanctions.disputes import filing, forms, outcomes, record, views
from mitigation.sanctions.disputes.states import (
    APPROVAL,
    ARBITRATION,
    AWARD,
    CONCLUDED,
    FERC_REVIEW,
    MEDIATION,
    NEGOTIATION,
    OPEN,
    RECORD,
    WITHDRAWN,
)
from mitigation.sanctions.models.disputes import Dispute


def _stage(name: str, label: str, what: str, form: type[forms.StageForm], guidance: str = "") -> Step:
    effect = partial(filing.advance, what=what)
    return Step(name, label, ISO | PARTIES, effect, form, guidance=guidance, seen_by=Audience.PARTY)


def _at(*stages: State) -> list[State]:
    return [*stages, *(APPROVAL[stage] for stage in stages)]


RENEGOTIATE = replace(
    _stage("renegotiate", "Record a return to negotiation", "Returned to negotiation", forms.StageForm),
    roles=ISO,
)
MEDIATE = _stage("mediate", "Record a referral to mediation", "Referred to mediation", forms.StageForm)
ARBITRATE = _stage(
    "arbitrate", "Record a referral to arbitration", "Referred to arbitration", forms.StageForm
)
RECORD_AWARD = _stage(
    AWARD,
    "Record the award",
    "Arbitration award made",
    forms.AwardForm,
    "The dispute stays open, and payment may still be withheld, while FERC can be asked to review the award.",
)
PETITION = _stage(
    "petition-ferc", "Record a petition to FERC", "FERC was petitioned for review", forms.PetitionForm
)
RECORD_OUTCOME = Step(
    RECORD,
    "Record the outcome",
    ISO,
    outcomes.record,
    forms.OutcomeForm,
    guidance="A settlement, or a ruling of which no review is pending. It takes effect, and the Market Party "
    "sees it, once a supervisor approves it.",
    button="Send for approval",
    leads=True,
)
APPROVE = Step(
    "approve",
    "Approve the outcome",
    SUPERVISORS,
    outcomes.approve,
    forms.ApprovalForm,
    [outcomes.is_anothers_record],
    guidance="The letter goes to the Market Party, with a credit note for any reduction. This cannot be undone.",
    leads=True,
)
RETURN = Step(
    "return",
    "Return for changes",
    SUPERVISORS,
    outcomes.send_back,
    forms.ReturnForm,
    seen_by=Audience.ISO,
    is_alternative=True,
)
WITHDRAW = replace(
    shared.WITHDRAW,
    label="Withdraw the dispute",
    effect=outcomes.withdraw,
    conditions=[outcomes.has_no_award],
    guidance="Whatever you withheld is payable again. Unless it is paid by the invoice’s due date, it bears "
    "interest from the date of the infraction.",
)

DISPUTE = register(
    Workflow(
        kind="dispute",
        label="Penalty dispute",
        number_prefix="DSP",
        model=Dispute,
        starts=[NEGOTIATION],
        transitions=[
            Transition(MEDIATE, _at(NEGOTIATION), MEDIATION),
            # FERC may remand.
            Transition(ARBITRATE, _at(NEGOTIATION, MEDIATION, FERC_REVIEW), ARBITRATION),
            Transition(RECORD_AWARD, _at(ARBITRATION), ARBITRATION),
            # A party may go to FERC at any stage (23.4.3.5.4).
            Transition(PETITION, _at(NEGOTIATION, MEDIATION, ARBITRATION), FERC_REVIEW),
            Transition(RENEGOTIATE, _at(MEDIATION, ARBITRATION, FERC_REVIEW), NEGOTIATION),
            *(Transition(RECORD_OUTCOME, [stage], waiting) for stage, waiting in APPROVAL.items()),
            *(Transition(RETURN, [waiting], stage) for stage, waiting in APPROVAL.items()),
            Transition(APPROVE, list(APPROVAL.values()), CONCLUDED),
            Transition(WITHDRAW, OPEN, WITHDRAWN),
            *(Transition(step, OPEN) for step in (shared.ASK_FOR_DATA, shared.ANSWER, shared.PROMISE_DATA)),
            *shared.casework_rows(OPEN, [CONCLUDED, WITHDRAWN]),
        ],
        subject_template="sanctions/disputes/subject.html",
        subject=views.subject,
        calculations=record.calculations,
        amounts=lambda cases: dict(Dispute.objects.filter(pk__in=cases).values_list("pk", "amount")),
    )
)
