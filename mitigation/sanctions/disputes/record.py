"""The letter that closes a dispute, and the calculations for its record."""

from collections.abc import Iterator

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience
from mitigation.cases.record import Enclosure, trace_text
from mitigation.core import files, sheets
from mitigation.rules import wording
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing.accounts import Account, Settlement
from mitigation.sanctions.models.disputes import Dispute

WAIVER = (
    "By the agreement, no interest runs on what this dispute withheld or gives back (Section 23.4.3.5.1)."
)
REMEDY = (
    "A finding that a penalty should not have been imposed, with a refund and interest, is the only remedy "
    "for it (Section 23.4.3.5.2). It gives no right to damages (Section 23.4.3.5.3). Nothing here limits "
    "your right to file with FERC under the Federal Power Act (Section 23.4.3.5.4)."
)


def closing_letter(case: Dispute, account: Account, signer: User) -> letters.Letter:
    invoice, totals = account.invoice, account.totals
    figures = {
        "Invoiced": invoice.amount,
        "Disputed": case.amount,
        "Withheld": case.withheld,
        f"Credited by {case.credit_note}" if case.credit_note else "Credited by this outcome": case.reduction,
        "The penalty now stands at": totals.penalty,
        "Paid so far": totals.net_paid,
    }
    assert case.concluded_on
    blocks = [
        prose.paragraph(
            f"On {wording.day(case.filed_on)} you disputed invoice {invoice} ({invoice.assessment}). The dispute "
            f"concluded on {wording.day(case.concluded_on)}."
        ),
        prose.heading(case.in_words),
        prose.paragraph(
            f"Reached by: {case.get_forum_display()}{f' ({case.ferc_docket})' if case.ferc_docket else ''}."
        ),
        prose.paragraph(case.reasons),
        *([prose.paragraph(WAIVER)] if case.waives_interest else []),
        prose.table([f"Invoice {invoice}", "Amount"], [[k, wording.money(v)] for k, v in figures.items()]),
        *_what_is_owed(case, account),
        prose.heading("Your rights"),
        prose.paragraph(REMEDY),
    ]
    return letters.write(case, f"Outcome of your dispute of invoice {invoice}", blocks, signer)


def _what_is_owed(case: Dispute, account: Account) -> list[prose.Block]:
    today = timezone.localdate()
    if account.totals.refundable:
        runs = "" if case.waives_interest else "Interest runs until the refund is paid."
        return _with_workings("The ISO owes you", account.refund(today), runs)
    if not account.totals.owed:
        return [prose.paragraph("Nothing further is owed on this invoice.")]
    dues = [f"{wording.money(part.amount)} by {wording.day(part.due_on)}" for part in account.instalments]
    terms = f"Please pay {wording.series(dues)}."
    if account.bearing_interest:
        terms += (
            " Add the interest, which runs until you pay. The invoice’s page gives the figure for any date."
        )
    return _with_workings("You owe", account.payoff(today), terms)


def _with_workings(heading: str, due: Settlement, terms: str) -> list[prose.Block]:
    parts = (
        f"{wording.money(due.principal)} and {wording.money(due.interest)} of interest, "
        if due.interest
        else ""
    )
    text = f"If paid on {wording.day(due.on)}: {parts}{wording.money(due.total)} in all. {terms}"
    steps = [prose.bullets(step.text for step in due.workings.trace)] if due.interest else []
    return [prose.heading(heading), prose.paragraph(text.strip()), *steps]


def calculations(case: Dispute, audience: Audience) -> Iterator[Enclosure]:
    """The invoice and its account, which every reader of the case may see."""
    invoice = case.invoice
    entries = list(invoice.entries.on_account())
    rows = [[entry.on, entry.label, entry.reference, to_dollars(entry.size)] for entry in entries]
    yield Enclosure("account.csv", sheets.to_csv(["date", "entry", "reference", "amount"], rows))
    for document in (invoice, *invoice.credit_notes.all()):
        yield Enclosure(f"{document}.pdf", files.read_intact(document.pdf_path, f"{document}.pdf"))
    if steps := [TraceStep(**step) for entry in entries for step in entry.trace]:
        yield Enclosure("interest.txt", trace_text(steps))
