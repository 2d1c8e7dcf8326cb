"""Checking the books against themselves: documents against the ledger, and the numbering for gaps."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator

from mitigation.cases.models import NumberSeries
from mitigation.core import files
from mitigation.core.verification import check
from mitigation.rules import wording
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.assessments import CREDIT_NOTE_SERIES, INVOICE_SERIES
from mitigation.sanctions.funds import distribution, reconciliation
from mitigation.sanctions.models.billing import Assessment, CreditNote, Invoice, Issued
from mitigation.sanctions.models.funds import Distribution

SERIES: dict[str, type[Invoice | CreditNote | Distribution]] = {
    INVOICE_SERIES: Invoice,
    CREDIT_NOTE_SERIES: CreditNote,
    distribution.SERIES: Distribution,
}


@check("Books")
def check_books(*, read_files: bool = True) -> list[str]:
    """Every fault in the books, in words. Sound books have none."""
    with reconciliation.at_one_moment():
        parts = ("lines__credits", "credit_notes__lines", "allocations__shares")
        invoices = list(Invoice.objects.with_accounts().prefetch_related(*parts))
        faults = [
            *(
                f"“{unbilled}” was assessed and has no invoice."
                for unbilled in Assessment.objects.filter(invoice=None)
            ),
            *_gaps(),
        ]
    for invoice in invoices:
        faults += [f"{invoice}: {fault}." for fault in _faults_of(invoice)]
        if read_files:
            faults += _damaged([invoice, *invoice.credit_notes.all()])
    return faults


def _gaps() -> Iterator[str]:
    last = dict(NumberSeries.objects.values_list("prefix", "last"))
    for series, model in SERIES.items():
        used: dict[str, set[int]] = defaultdict(set, {p: set() for p in last if p.startswith(f"{series}-")})
        for number in model.objects.values_list("number", flat=True):
            prefix, _, serial = number.rpartition("-")
            used[prefix].add(int(serial) if serial.isdecimal() else 0)
        for prefix, serials in used.items():
            given_out = set(range(1, last.get(prefix, 0) + 1))
            yield from (f"{prefix}-{serial:04d} is missing." for serial in sorted(given_out - serials))
            yield from (
                f"{prefix}-{serial:04d} is out of sequence." for serial in sorted(serials - given_out)
            )


def _faults_of(invoice: Invoice) -> Iterator[str]:
    totals, lines = Account(invoice).totals, invoice.lines.all()
    notes, allocations = invoice.credit_notes.all(), invoice.allocations.all()
    pairs = [
        ("the invoice", invoice.amount, "its assessment", invoice.assessment.amount),
        ("the invoice", invoice.amount, "its lines", sum(line.amount for line in lines)),
        ("the invoice", invoice.amount, "the ledger", totals.billed),
        ("the credit notes", sum(note.amount for note in notes), "the ledger", totals.credited),
        ("the distributions", sum(part.amount for part in allocations), "the ledger", totals.distributed),
        *((str(note), note.amount, "its lines", sum(x.amount for x in note.lines.all())) for note in notes),
        *((a.purpose, a.amount, "its shares", sum(x.amount for x in a.shares.all())) for a in allocations),
    ]
    for one, amount, other, expected in pairs:
        if amount != expected:
            yield f"{wording.money(amount)} in {one}, but {wording.money(expected)} in {other}"
    if any(line.remaining < 0 for line in lines):
        yield "more was credited on a line than was billed"
    if totals.net_paid < 0:
        yield "more was refunded than was paid"
    if totals.interest < 0:
        yield "more interest was taken back than was charged"


def _damaged(documents: Iterable[Issued]) -> Iterator[str]:
    for document in documents:
        try:
            if hashlib.sha256(files.read(document.pdf_path)).hexdigest() != files.checksum(document.pdf_path):
                yield f"{document}: the stored PDF is not the one that was issued."
        except OSError:
            yield f"{document}: the stored PDF cannot be read."
