"""The case's letter, and what it adds to its record and to reports."""

from collections.abc import Iterator
from datetime import date, datetime

from django.db.models import QuerySet

from mitigation.accounts.models import MarketParty, User
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.record import Enclosure, frame_csv, parameters_csv
from mitigation.measures.bid_changes import account, revoking
from mitigation.measures.bid_changes.retests import retest
from mitigation.measures.bid_changes.terms import BidChangeTerms, Outcome
from mitigation.measures.models.bid_changes import BidChangeCase
from mitigation.rules import wording
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.models import Run
from mitigation.screens.services.runs import latest_run

CLOSED = "The case is closed, with no revocation and no penalty."
DUTIES = {
    Side.LOAD: "The revocation stays with the resource. If you transfer the right to bid it, you must tell the new "
    "party of the revocation and of how long it will run (Section 23.4.7.3.1.4).",
    Side.SUPPLY: "The ISO is telling your Affiliates that the revocation binds them. They are not shown your bids "
    "or this letter.",
}


def letter(case: BidChangeCase, determination: Determination, signer: User | None) -> letters.Letter:
    terms = BidChangeTerms.model_validate(determination.terms)
    opening = (
        f"On {wording.moment(case.opened_at)} the ISO asked you to justify your real-time bids for "
        f"{wording.day(case.market_day)}. This letter is written notice of its determination under Section "
        "23.4.7 of Attachment H."
    )
    blocks = [
        prose.paragraph(opening),
        *determination.statement,
        *letters.grounds(determination),
        prose.heading("What follows"),
        *(_consequences(case, terms) if terms.outcome is Outcome.REVOCATION else [prose.paragraph(CLOSED)]),
    ]
    return letters.write(
        case, f"Decision on real-time bid changes: {case.title}", blocks, signer, is_draft=not signer
    )


def _consequences(case: BidChangeCase, terms: BidChangeTerms) -> Iterator[prose.Block]:
    for revocation in case.revocations.order_by("pk"):
        yield prose.paragraph(f"{revocation}. {revoking.dates(revocation)}")
        yield prose.bullets(f"{step['text']} (Section {step['section']})" for step in revocation.trace)
    if not case.revocations.exists():
        yield prose.paragraph("The dates of the revocation are counted from the day on which this is issued.")
    yield prose.paragraph(DUTIES[Side(case.side)])
    if billed := case.billed_elsewhere():
        yield prose.paragraph(
            f"The penalty has been billed on invoice {billed.invoice}, and is not billed again."
        )
    else:
        amount = wording.money(terms.penalty)
        yield prose.paragraph(f"The invoice for {amount} is in the portal, where you may also dispute it.")


def decision(case: BidChangeCase) -> BidChangeTerms | None:
    return BidChangeTerms.of(case) if case.closed_at else None


def run_of(case: BidChangeCase) -> Run:
    """The screen that the decision rested on, and until then the latest."""
    terms = decision(case)
    return Run.objects.get(pk=terms.run) if terms else latest_run(case.market_day)


def calculations(case: BidChangeCase, audience: Audience) -> Iterator[Enclosure]:
    run, decided = run_of(case), decision(case)
    yield Enclosure("parameters.csv", parameters_csv(run.parameters))
    results = {
        "as screened": retest(run, case.party_id, Side(case.side)),
        "as decided": decided and decided.tested(case),
    }
    for name, tested in results.items():
        if tested:
            yield Enclosure("tests.txt", prose.as_text(account.tests(tested, run.parameters)).encode(), name)
            yield Enclosure("bids, in cents and kW.csv", frame_csv(tested.pieces.drop("party_id")), name)
            yield Enclosure(
                "positions, in cents and kW.csv", frame_csv(tested.positions.drop("party_id")), name
            )


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """The penalty as screened."""
    found = BidChangeCase.objects.filter(pk__in=cases.values("pk")).values_list("pk", "finding__amount")
    return {pk: amount for pk, amount in found if amount is not None}


def failing_positions(party: MarketParty, day: date, side: str) -> list[tuple[str, datetime, int]]:
    """For a penalty case's worksheet: the latest screen, on any levels that a decision here accepted."""
    decided = (
        BidChangeCase.objects.filter(party=party, market_day=day, side=side).exclude(closed_at=None).first()
    )
    if decided and (terms := decision(decided)):
        tested = terms.tested(decided, latest_run(day))
    else:
        run = Run.objects.filter(market_day=day).first()
        tested = retest(run, party.pk, Side(side)) if run else None
    return list(tested.positions.select("zone", "hour", "scheduled_kw").iter_rows()) if tested else []
