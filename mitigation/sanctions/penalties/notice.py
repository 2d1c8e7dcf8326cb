"""The letters of a penalty case."""

from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Determination
from mitigation.rules import wording
from mitigation.rules.penalty_grounds import Ground
from mitigation.rules.terms import Market
from mitigation.sanctions.models.penalties import Calculation, PenaltyCase
from mitigation.sanctions.penalties import statement

WHAT_FOLLOWS = [
    "The invoice comes separately, and gives the date by which it is due.",
    "You may dispute all or part of this penalty from the invoice’s page in the portal, and withhold that part "
    "meanwhile. Interest runs from the market day on whatever is withheld and then upheld (Section 23.4.3.5).",
    "No real-time LBMP is revised because of this penalty (Section 23.4.3.3.5).",
]


def conduct(case: PenaltyCase) -> str:
    return (
        f"“{Ground(case.ground).label}” in the {Market(case.market).label} Market on "
        f"{wording.day(case.market_day)}"
    )


def for_party(case: PenaltyCase, calculation: Calculation) -> list[prose.Block]:
    return statement.calculation(case, calculation.worksheet.entered, calculation.result, for_party=True)


def letter(case: PenaltyCase, determination: Determination, signer: User | None) -> letters.Letter:
    blocks = [*determination.statement, *letters.reasons_and_data(determination)]
    subject = f"No penalty: {case.title}"
    if calculation := Calculation.objects.filter(pk=determination.terms["calculation"]).first():
        subject = f"Notice of penalty: {case.title}"
        blocks += [
            *for_party(case, calculation),
            prose.heading("What follows"),
            *map(prose.paragraph, WHAT_FOLLOWS),
        ]
    return letters.write(case, subject, blocks, signer, is_draft=signer is None)


def correction(
    case: PenaltyCase, was: int, revised: Calculation, stood_at: int, credit: int, reason: str, signer: User
) -> letters.Letter:
    sentences = [
        f"An earlier instance that was counted in the penalty for {conduct(case)} no longer counts.",
        f"Calculated again below, it is {wording.money(revised.amount or 0)} in place of {wording.money(was)}.",
    ]
    if stood_at != was:
        sentences.append(
            f"Credit notes had already reduced it to {wording.money(stood_at)}, and that falls in the same "
            f"proportion to {wording.money(stood_at - credit)}."
        )
    sentences.append(f"A credit note for {wording.money(credit)} comes separately.")
    blocks = [
        prose.paragraph(" ".join(sentences)),
        prose.heading("Reasons"),
        prose.paragraph(reason),
        *for_party(case, revised),
    ]
    return letters.write(case, f"Corrected notice of penalty: {case.title}", blocks, signer)
