"""Invoices and credit notes as PDF. Each is made once, and the stored file is the document."""

from collections.abc import Iterable

from mitigation.cases import letters, prose
from mitigation.cases.uploads import StoredFile
from mitigation.core import files
from mitigation.rules import wording
from mitigation.sanctions.models.billing import Assessment, CreditNote, Invoice, Issued

Lines = Iterable[tuple[str, int]]

RIGHT_TO_DISPUTE = (
    "You may dispute all or part of this invoice from its page in the portal, and may withhold that part "
    "until the proceeding, and any review of it by FERC, has ended. Whatever is withheld and then found "
    "payable bears interest at the ISO’s average cost of borrowing, from the date of the infraction to the "
    "date of payment (Section 23.4.3.5.2)."
)


def invoice_pdf(invoice: Invoice, lines: Lines) -> StoredFile:
    assessment = invoice.assessment
    terms = [
        invoice.number,
        assessment.section,
        *map(wording.day, (assessment.infraction_on, invoice.due_on)),
    ]
    blocks = [
        prose.table(["Invoice", "Tariff section", "Date of the infraction", "Due date"], [terms]),
        prose.heading(assessment.title),
        _lines(lines, "Total due", invoice.amount),
        prose.heading("How to pay"),
        prose.paragraph(f"Pay by {wording.day(invoice.due_on)}, quoting {invoice.number}."),
        prose.paragraph(invoice.remit_to or "Ask the ISO for its remittance details."),
        prose.heading("If you disagree"),
        prose.paragraph(RIGHT_TO_DISPUTE),
    ]
    return _issue(invoice, assessment, f"Invoice {invoice.number}", blocks)


def credit_note_pdf(note: CreditNote, lines: Lines, remaining: int, waives_interest: bool) -> StoredFile:
    invoice = note.invoice
    blocks = [
        prose.paragraph(
            f"This credit note corrects invoice {invoice.number} of {wording.day(invoice.issued_on)}, "
            f"which was for {wording.money(invoice.amount)}."
        ),
        prose.heading(invoice.assessment.title),
        _lines(lines, "Total credited", note.amount),
        prose.heading("Reason"),
        prose.paragraph(note.reason),
        prose.heading("Effect"),
        prose.paragraph(
            (f"The invoice now stands at {wording.money(remaining)}." if remaining else "It is cancelled.")
            + " Anything that was paid and is no longer owed is refunded"
            + (", without interest as agreed." if waives_interest else " with interest.")
        ),
    ]
    return _issue(note, invoice.assessment, f"Credit note {note.number}", blocks)


def _lines(lines: Lines, total_label: str, total: int) -> prose.Block:
    rows = [[label, wording.money(amount)] for label, amount in [*lines, (total_label, total)]]
    return prose.table(["Description", "Amount"], rows, has_total=True)


def _issue(document: Issued, assessment: Assessment, subject: str, blocks: list[prose.Block]) -> StoredFile:
    addressee = "\n".join([document.party_name, *document.party_address.splitlines()])
    pdf = letters.to_pdf(letters.Letter(assessment.case.number, addressee, subject, blocks, False, "", ""))
    return StoredFile(f"{subject}.pdf", files.keep("documents", pdf), len(pdf))
