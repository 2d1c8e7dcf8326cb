"""The decision letter, and what the case adds to its record and to reports."""

from collections.abc import Iterator

from django.db.models import QuerySet

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.record import Enclosure, frame_csv, trace_text
from mitigation.measures.convergence import deciding
from mitigation.measures.load_bids import terms
from mitigation.measures.load_bids.premiums import PremiumDay
from mitigation.measures.models.load_bids import LoadBidCase, PremiumSettlement

FOLLOWS = [
    "Premiums are worked out by the hour and invoiced. A day with a premium also makes you liable to a financial "
    "penalty under Section 23.4.3.2.",
    "The premium is waived for any hour in which unexpected system conditions took you over the Allowance Level. "
    "You can ask for that in the portal.",
    "The ISO will rescind the measure if it determines that any of its findings no longer holds.",
]


def letter(case: LoadBidCase, determination: Determination, signer: User | None) -> Letter:
    return deciding.decision_letter(case, determination, signer, FOLLOWS)


def calculations(case: LoadBidCase, audience: Audience) -> Iterator[Enclosure]:
    yield Enclosure("monitor.txt", prose.as_text(terms.figures(case)).encode())
    yield Enclosure("load examined, in kWh.csv", frame_csv(terms.examined_load(case).drop("party_id")))
    for number, settlement in enumerate(PremiumSettlement.objects.filter(measure__case=case), start=1):
        day, name = PremiumDay.as_settled(settlement), f"premium {number}, {settlement.market_day}"
        yield Enclosure(f"{name}.txt", trace_text(day.trace()))
        yield Enclosure(f"{name}, in kWh and cents.csv", frame_csv(day.rows))


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    settled = PremiumSettlement.objects.filter(measure__case__in=cases.values("pk"))
    latest = {
        (pk, day): cents for pk, day, cents in settled.values_list("measure__case", "market_day", "premium")
    }
    totals: dict[int, int] = {}
    for (pk, _), cents in latest.items():
        totals[pk] = totals.get(pk, 0) + cents
    return totals
