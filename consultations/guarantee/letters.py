"""What the Market Party is told in writing."""

from consultations.guarantee.services import lapses
from consultations.guarantee.terms import Terms
from consultations.models import GuaranteeConsultation
from consultations.models.guarantee import REQUEST
from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Determination
from mitigation.rules import wording

BILLING_DISPUTE = "Your right to bring a billing dispute is not affected (Section 23.3.3.3.1.7)."


def decision(
    case: GuaranteeConsultation, determination: Determination, signer: User | None
) -> letters.Letter:
    consulted = case.consulted()
    terms = Terms.model_validate(determination.terms).results.values()
    closing = (
        "Any revised settlement is posted in the portal with this letter. "
        if any(result.grants_relief for result in terms)
        else ""
    )
    if any(result.accepted_costs for result in terms):
        closing += (
            "Until the month's Close-Out Settlement, accepted costs are taken back if they prove not to have been "
            "incurred, or to have been recovered by other means (Section 23.3.3.3.2.3). "
        )
    received = f"The ISO received your Consultation Request on {wording.moment(case.received_at)}"
    if further := case.events.filter(step=REQUEST).count() - 1:
        received += f", and joined {wording.count(further, 'further request')} to it"
    blocks = [
        prose.paragraph(
            f"{received}. This letter is its written decision under Section 23.3.3.3.1.6.2 of Attachment H. "
            "The consultation covered these real-time bids:"
        ),
        prose.bullets(f"{result}: {result.bids_in_words}" for result in consulted),
        *(prose.paragraph(lapses.explain(result)) for result in consulted if result.has_lapsed),
        *determination.statement,
        *letters.grounds(determination),
        prose.heading("What follows"),
        prose.paragraph(
            f"{closing}The consultation is complete. You may ask for another on these results only if their amount "
            "is revised for a different reason (Section 23.3.3.3.1.3.3). " + BILLING_DISPUTE
        ),
    ]
    return letters.write(
        case,
        f"Decision on real-time guarantee payment mitigation: {case.title}",
        blocks,
        signer,
        is_draft=not signer,
    )


def rejection(case: GuaranteeConsultation) -> letters.Letter:
    claimed = [
        f"{claim}, {wording.money(claim.amount)}"
        for result in case.consulted()
        for claim in result.claims.all()
    ]
    blocks = [
        prose.paragraph(
            f"The ISO received your Consultation Request on {wording.moment(case.received_at)}. "
            "Attachment H does not allow the ISO to accept it."
        ),
        *(
            [
                prose.paragraph("That goes for the extraordinary costs claimed with it, too:"),
                prose.bullets(claimed),
            ]
            if claimed
            else []
        ),
        prose.heading("Reason"),
        *map(prose.paragraph, case.rejection.split("\n\n")),
        prose.heading("What follows"),
        prose.paragraph(f"The posted results stand. {BILLING_DISPUTE}"),
    ]
    return letters.write(case, f"Consultation Request rejected: {case.title}", blocks)
