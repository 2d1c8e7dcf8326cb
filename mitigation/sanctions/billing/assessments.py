"""Billing a penalty, and correcting the bill. Every case type that charges money comes through here."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db import IntegrityError, transaction
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Audience, Case
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.steps import lock_parties, next_number
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.ledger import Kind
from mitigation.rules.pro_rata import share_out
from mitigation.sanctions.billing import documents, entries, signals
from mitigation.sanctions.funds.destinations import DESTINATIONS
from mitigation.sanctions.models.billing import (
    RATE_SCHEDULE_1,
    Assessment,
    CreditLine,
    CreditNote,
    Invoice,
    InvoiceLine,
)
from mitigation.sanctions.models.ledger import Remittance
from mitigation.tariff.services import parameters_on

INVOICE_SERIES, CREDIT_NOTE_SERIES = "INV", "CN"


@dataclass(frozen=True)
class Portion:
    """A line of the invoice, in cents. The party reads its label."""

    amount: int
    label: str
    # The code of a registered `funds.destinations.Destination`, with the basis that it will be asked about.
    destination: str = RATE_SCHEDULE_1
    basis: str = ""


@transaction.atomic
def assess(
    case: Case,
    *,
    key: str,
    title: str,
    section: str,
    amount: int,
    infraction_on: date,
    by: User | None,
    portions: Sequence[Portion] | None = None,
) -> Assessment:
    """Record a penalty, issue its invoice and tell the party. Portions of nothing are left off."""
    if amount <= 0:
        raise Refusal(f"There is nothing to bill: the amount is {wording.money(amount)}.")
    lines = [portion for portion in portions or [Portion(amount, title[:300])] if portion.amount]
    if sum(line.amount for line in lines) != amount or any(line.amount < 0 for line in lines):
        raise ValueError("The portions must be positive and add up to the amount.")
    if unknown := {line.destination for line in lines} - {RATE_SCHEDULE_1, *DESTINATIONS}:
        raise ValueError(f"No destination is registered as {unknown}.")
    lock_parties([case.party_id])
    # Counted first: an attempt that commits after this is then either found below, or takes the same number.
    attempt = Assessment.objects.filter(key=key).count() + 1
    if earlier := Assessment.objects.barring(key).first() or case.assessments.filter(key=key).first():
        raise Refusal(already_billed(earlier))
    assessment = Assessment(
        case=case,
        party_id=case.party_id,
        key=key,
        attempt=attempt,
        title=title[:300],
        section=section,
        amount=amount,
        infraction_on=infraction_on,
        assessed_by=by,
    )
    try:
        # The unique key decides, because the other attempt may hold another party's lock.
        with transaction.atomic():
            assessment.save()
    except IntegrityError:
        if earlier := Assessment.objects.filter(key=key, attempt=attempt).first():
            raise Refusal(already_billed(earlier)) from None
        raise
    _issue_invoice(assessment, lines, by)
    return assessment


def already_billed(earlier: Assessment) -> str:
    text = f"This penalty has already been billed, on invoice {earlier.invoice}."
    if Assessment.objects.set_aside().filter(pk=earlier.pk).exists():
        return f"{text} A dispute found that it should not have been imposed (Section 23.4.3.5.2)."
    return text


@transaction.atomic
def credit(
    assessment: Assessment,
    *,
    amount: int,
    reason: str,
    by: User | None,
    basis: str | None = None,
    line: InvoiceLine | None = None,
    key: str | None = None,
    waives_interest: bool = False,
) -> CreditNote:
    """Reduce or cancel a penalty with a credit note. The party reads the reason.

    It comes off the given line, or pro rata off the lines with the given basis, or off them all.
    """
    lock_parties([assessment.party_id])
    invoice = Invoice.objects.select_related("assessment__case").get(assessment=assessment)
    if key and (earlier := CreditNote.objects.filter(key=key).first()):
        raise Refusal(f"This has already been credited, on credit note {earlier}.")
    every_line = list(invoice.lines.prefetch_related("credits"))
    lines = {one.pk: one for one in every_line if basis in (None, one.basis) and line in (None, one)}
    room = {pk: line.remaining for pk, line in lines.items()}
    if amount <= 0:
        raise Refusal("A credit note must be for more than $0.00.")
    if amount > sum(room.values()):
        where = "" if len(lines) == len(every_line) else "that part of "
        raise Refusal(
            f"Only {wording.money(sum(room.values()))} is left to credit on {where}invoice {invoice}."
        )
    shares = {lines[pk]: share for pk, share in share_out(amount, room).items() if share}
    remaining = sum(line.remaining for line in every_line) - amount

    heading = _heading(invoice.party_id, CREDIT_NOTE_SERIES)
    note = CreditNote(invoice=invoice, amount=amount, reason=reason, key=key or None, issued_by=by, **heading)
    credited = [(line.label, share) for line, share in shares.items()]
    pdf = documents.credit_note_pdf(note, credited, remaining, waives_interest)
    note.pdf_path = pdf.path
    note.save()
    CreditLine.objects.bulk_create(CreditLine(note=note, line=line, amount=n) for line, n in shares.items())
    entries.post(invoice, Kind.CREDITED, amount, note.issued_on, by, reference=note.number, note=reason)
    entries.charge_interest(invoice, note.issued_on, by)

    summary = f"Credit note {note} issued for {wording.money(amount)} against invoice {invoice}"
    timeline.record(assessment.case, by, "credit", timeline.Entry(summary, Audience.PARTY, reason, [pdf]))
    tell_party(invoice, f"credit note {note}", "The ISO has issued a credit note against this invoice.")
    signals.credited.send(
        Assessment, assessment=invoice.assessment, note=note, is_cancelled=not remaining, by=by
    )
    return note


def due_date(from_day: date) -> date:
    return from_day + timedelta(days=parameters_on(from_day).invoice_due_days)


def tell_party(invoice: Invoice, subject: str, text: str) -> None:
    notices.write_to_party(invoice.party, f"{invoice}: {subject}", text, invoice.get_absolute_url())


def _heading(party_id: int, series: str) -> dict[str, Any]:
    """The series stays locked until the transaction ends, so a number is used exactly once or not at all."""
    party = MarketParty.objects.get(pk=party_id)
    return {
        "number": next_number(series),
        "issued_on": timezone.localdate(),
        "party": party,
        "party_name": party.name,
        "party_address": party.billing_address or party.notice_email,
    }


def _issue_invoice(assessment: Assessment, lines: Sequence[Portion], by: User | None) -> None:
    heading = _heading(assessment.party_id, INVOICE_SERIES)
    invoice = Invoice(assessment=assessment, amount=assessment.amount, **heading)
    invoice.due_on, invoice.remit_to = due_date(invoice.issued_on), Remittance.in_force()
    pdf = documents.invoice_pdf(invoice, [(line.label, line.amount) for line in lines])
    invoice.pdf_path = pdf.path
    invoice.save()
    InvoiceLine.objects.bulk_create(InvoiceLine(invoice=invoice, **vars(line)) for line in lines)
    entries.post(invoice, Kind.BILLED, invoice.amount, invoice.issued_on, by, reference=invoice.number)

    due = wording.day(invoice.due_on)
    summary = f"Invoice {invoice} issued for {wording.money(invoice.amount)}, due {due}"
    timeline.record(assessment.case, by, "invoice", timeline.Entry(summary, Audience.PARTY, documents=[pdf]))
    tell_party(
        invoice, "new invoice", f"The ISO has issued an invoice in case {assessment.case}. It is due {due}."
    )
