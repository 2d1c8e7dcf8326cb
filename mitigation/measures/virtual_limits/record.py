"""The decision letter, and what the case adds to its record."""

from collections.abc import Iterator

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Determination
from mitigation.cases.record import Enclosure, frame_csv
from mitigation.measures.convergence import deciding
from mitigation.measures.models.virtual_limits import VirtualLimitCase
from mitigation.measures.virtual_limits import terms

FOLLOWS = [
    "The limits are on what you offer, whether or not it is scheduled. The ISO tests your bids against them daily.",
    "The ISO will rescind them if it determines that its findings no longer hold.",
]


def letter(case: VirtualLimitCase, determination: Determination, signer: User | None) -> Letter:
    return deciding.decision_letter(case, determination, signer, FOLLOWS)


def calculations(case: VirtualLimitCase, audience: Audience) -> Iterator[Enclosure]:
    yield Enclosure("monitor.txt", prose.as_text(terms.figures(case)).encode())
    yield Enclosure("virtual bids, in kW.csv", frame_csv(case.own_bids(case.last_day).drop("party_id")))
