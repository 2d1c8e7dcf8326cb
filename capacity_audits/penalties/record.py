"""A penalty's statements and letter, and what it adds to its record and to reports."""

import json
from collections.abc import Iterator

from django.db.models import QuerySet

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.prices import display
from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.record import Enclosure
from mitigation.rules import wording
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_effect import month_name
from mitigation.sanctions.models.billing import Assessment


def figures(draft: MonthlyPenalty, *, for_party: bool) -> list[prose.Block]:
    reckoning = draft.reckoning
    blocks = [
        prose.heading("Market-Clearing Prices, per kW-month"),
        display.table([reckoning.price_effect], with_test=False),
    ]
    if reckoning.charges:
        rows = (
            [
                c.zone,
                *map(wording.megawatts, (c.withheld_kw, c.controlled_kw)),
                *map(wording.money, (c.rise, c.amount)),
            ]
            for c in reckoning.charges
        )
        headers = ["For the LSEs of", "Withheld MW", "Other controlled MW", "Rise", "Penalty"]
        blocks += [prose.heading("What is charged"), prose.table(headers, rows)]
    if reckoning.controlled:
        blocks += [prose.heading("Other capacity under common Control"), _controlled(draft, for_party)]
    return blocks


def _controlled(draft: MonthlyPenalty, for_party: bool) -> prose.Block:
    held, party_id = draft.reckoning.controlled, draft.case.party_id
    named = [row for row in held if not for_party or row.party_id == party_id]
    rows = [[row.resource, row.party, row.load_zone, wording.megawatts(row.kw)] for row in named]
    if others := [row for row in held if row not in named]:
        total = wording.megawatts(sum(row.kw for row in others))
        rows.append([wording.count(len(others), "resource"), "Affiliates", "—", total])
    return prose.table(["Resource", "Controlled by", "Load zone", "MW"], rows, text_columns=3)


def _account(draft: MonthlyPenalty, *, for_party: bool) -> list[prose.Block]:
    steps = prose.bullets(step.text for step in draft.reckoning.steps(for_party=for_party))
    return [*figures(draft, for_party=for_party), prose.heading("How it was worked out"), steps]


def statement(draft: MonthlyPenalty, signer: User) -> letters.Letter:
    case = draft.case
    blocks = [
        prose.paragraph(
            f"In {case.audit} the ISO found physical withholding at {case.audit.resource}. Under Section {SECTION} "
            f"of Attachment H the penalty for {month_name(draft.month)} is {wording.money(draft.amount)}."
        )
    ]
    if draft.reason:
        blocks.append(
            prose.paragraph(
                f"This month was recalculated. Only the difference from any earlier statement is billed or "
                f"credited. {draft.reason}"
            )
        )
    blocks += [
        *_account(draft, for_party=True),
        prose.heading("What follows"),
        prose.paragraph(
            "Any invoice or credit note for this month comes separately. You may dispute an invoice from its "
            "page in the portal (Section 23.4.3.5)."
        ),
    ]
    return letters.write(case, f"Statement of the penalty for {draft}", blocks, signer)


def letter(case: CapacityPenalty, determination: Determination, signer: User | None) -> letters.Letter:
    assert case.demonstrated_on
    blocks = [
        prose.paragraph(
            f"On {wording.day(case.demonstrated_on)} you offered a justification for the action that the ISO found "
            f"to be physical withholding in {case.audit}. This is its decision under Section {SECTION} of Attachment H."
        ),
        *determination.statement,
        *letters.grounds(determination),
    ]
    if not determination.terms["justified_from"]:
        blocks.append(prose.paragraph("You may offer a further demonstration in the portal at any time."))
    return letters.write(case, f"Decision: {determination.outcome}", blocks, signer, is_draft=signer is None)


def calculations(case: CapacityPenalty, audience: Audience) -> Iterator[Enclosure]:
    for_party = audience == Audience.PARTY
    for draft in case.months.all() if audience == Audience.ISO else case.months.for_mmu():
        name = f"penalty {draft.month:%Y-%m} version {draft.version}"
        yield Enclosure(f"{name}.txt", prose.as_text(_account(draft, for_party=for_party)).encode())
        if not for_party:
            # It has other suppliers' offers, and Affiliates' resources.
            yield Enclosure(f"{name}, in cents and kW.json", json.dumps(draft.stored, indent=1).encode())


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """What has been billed, less credits."""
    totals: dict[int, int] = {}
    for each in Assessment.objects.filter(case__in=cases.values("pk")).prefetch_related(
        "invoice__credit_notes"
    ):
        totals[each.case_id] = totals.get(each.case_id, 0) + each.remaining
    return totals
