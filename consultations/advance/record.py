"""An advance explanation's letter, and what it adds to its record."""

from collections.abc import Iterator

from consultations.advance.terms import AdvanceTerms, Outcome
from consultations.common import deciding, requests
from consultations.models import AdvanceExplanation
from mitigation.accounts.models import User
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Determination
from mitigation.cases.record import Enclosure
from mitigation.core import sheets
from mitigation.rules import wording
from mitigation.screens.models import JustifiedBid

FOLLOWS = {
    Outcome.ACCEPTED: "The screens will still show these bids if they exceed a threshold, but treat them as "
    "justified and do not mitigate them. Other bids and other days are screened as usual.",
    Outcome.NOT_ACCEPTED: "The bids are screened as usual, and can be mitigated if they fail both the conduct and "
    "the impact test. You may explain them again with further Data.",
}


def letter(case: AdvanceExplanation, determination: Determination, signer: User | None) -> Letter:
    outcome = AdvanceTerms.model_validate(determination.terms).outcome
    return deciding.letter(case, determination, signer, requests.opening(case), [FOLLOWS[outcome]])


def calculations(case: AdvanceExplanation, audience: Audience) -> Iterator[Enclosure]:
    rows = [
        [
            entry.resource_id,
            entry.market or "both",
            entry.component,
            *map(wording.moment, (entry.starts_at, entry.ends_at)),
            entry.limit,
        ]
        for entry in JustifiedBid.objects.filter(case=case).order_by("pk")
    ]
    if rows:
        yield Enclosure(
            "justified bids.csv",
            sheets.to_csv(["resource_id", "market", "component", "from", "until", "limit"], rows),
        )
