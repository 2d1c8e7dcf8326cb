"""Claims for extraordinary costs. They come in with a Consultation Request, and are judged with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from consultations.models import ConsultedResult
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import extraordinary_costs, wording
from mitigation.rules.extraordinary_costs import CostCategory
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.models import Posting

ATTESTATION = (
    "These costs were incurred to operate in the hours of the commitment, are not already in the reference "
    "levels, and are not recovered from the ISO by any other means."
)


@dataclass(frozen=True)
class Claim:
    posting: Posting
    category: CostCategory
    amount: int
    description: str
    documents: Sequence[StoredFile]

    def is_on(self, posting: Posting) -> bool:
        """Whichever revision."""
        return (self.posting.resource_id, self.posting.market_day) == (
            posting.resource_id,
            posting.market_day,
        )


def commitment_hours(posting: Posting) -> list[datetime]:
    return extraordinary_costs.commitment_hours(GuaranteeTest.read(posting.tables).costs)


def can_be_added(result: ConsultedResult) -> bool:
    in_time = not (result.consultation.closed_at or result.posting.request_deadline.has_ended)
    return in_time and bool(commitment_hours(result.posting))


def record(result: ConsultedResult, claim: Claim, received_at: datetime, by: User) -> None:
    attested = f"Attested by {by}" if by.is_party else f"Attested in the request, which {by} entered"
    entry = Entry(
        f"Extraordinary cost claimed: {claim.category.label}, {wording.money(claim.amount)}",
        Audience.PARTY,
        f"{result}. {claim.description}\n{attested}: {ATTESTATION}",
        claim.documents,
        is_data=True,
    )
    result.claims.create(
        category=claim.category.value,
        amount=claim.amount,
        description=claim.description,
        received_at=received_at,
        event=timeline.record(result.consultation, by, "claim-costs", entry),
    )
