from mitigation.sanctions.models.billing import CreditNote, Invoice
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.models.funds import Distribution, Share
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry, Remittance
from tests.access.walk import (
    ADMINISTRATOR,
    ISO,
    MONITORS,
    PARTICIPANTS,
    PARTY,
    SIGNED_IN,
    SUPERVISOR,
    Route,
    Sample,
    each,
    own_party,
    register_routes,
)


def numbered(rows, owner=own_party):
    return each(rows, lambda row: [row.number], owner)


def statement_pdf():
    party_id = Invoice.objects.first().party_id
    return [*statements(), Sample((party_id,), party_id, {"export": "pdf"})]


disputed = Invoice.objects.filter(disputes__isnull=False)
invoices, credit_notes = numbered(disputed), numbered(CreditNote)
distributions = numbered(Distribution, lambda run: None)
statements = each(disputed, lambda invoice: [invoice.party_id], own_party)
payments = LedgerEntry.objects.filter(kind="paid", amount__gt=0, invoice__in=disputed)

ROUTES = {
    "sanctions:invoices": Route(PARTICIPANTS),
    "sanctions:invoice": Route(PARTICIPANTS, numbered(Invoice)),
    "sanctions:invoice_pdf": Route(PARTICIPANTS, invoices),
    "sanctions:credit_note_pdf": Route(PARTICIPANTS, credit_notes),
    "sanctions:pay": Route(ISO, invoices),
    "sanctions:reverse_entry": Route(ISO, each(payments, lambda row: [row.invoice.number, row.pk])),
    "sanctions:credit": Route(SUPERVISOR, invoices),
    "sanctions:restate_interest": Route(SUPERVISOR, invoices),
    "sanctions:refund": Route(SUPERVISOR, invoices),
    "sanctions:dispute_invoice": Route(ISO | PARTY, invoices),
    "sanctions:aging": Route(PARTICIPANTS),
    "sanctions:statement": Route(PARTICIPANTS, statement_pdf),
    "sanctions:ledger": Route(MONITORS),
    "sanctions:funds": Route(MONITORS),
    "sanctions:reconciliation": Route(MONITORS),
    "sanctions:distribution": Route(MONITORS, distributions),
    "sanctions:shares": Route(PARTICIPANTS),
    "api:invoice-list": Route(PARTICIPANTS),
    "api:invoice-aging": Route(PARTICIPANTS),
    "api:invoice-detail": Route(PARTICIPANTS, invoices),
    "api:invoice-pdf": Route(PARTICIPANTS, invoices),
    "api:invoice-payoff": Route(PARTICIPANTS, invoices),
    "api:invoice-pay": Route(ISO, invoices),
    "api:invoice-credit": Route(SUPERVISOR, invoices),
    "api:invoice-restate-interest": Route(SUPERVISOR, invoices),
    "api:invoice-refund": Route(SUPERVISOR, invoices),
    "api:creditnote-list": Route(PARTICIPANTS),
    "api:creditnote-detail": Route(PARTICIPANTS, credit_notes),
    "api:creditnote-pdf": Route(PARTICIPANTS, credit_notes),
    "api:ledgerentry-list": Route(PARTICIPANTS),
    "api:ledgerentry-detail": Route(PARTICIPANTS, each(payments, owner=own_party)),
    "api:ledgerentry-reverse": Route(ISO, each(payments)),
    "api:ledgerentry-statement": Route(PARTICIPANTS, statements),
    "api:dispute-list": Route(PARTICIPANTS),
    "api:dispute-detail": Route(PARTICIPANTS, numbered(Dispute)),
    "api:distribution-list": Route(MONITORS),
    "api:distribution-detail": Route(MONITORS, distributions),
    "api:distribution-pending": Route(MONITORS),
    "api:distribution-reconciliation": Route(MONITORS),
    "api:share-list": Route(PARTICIPANTS),
    # A credit to Rate Schedule 1 is no party's to see.
    "api:share-detail": Route(PARTICIPANTS, each(Share, owner=own_party), may_refuse=True),
    **register_routes("interest-rates", InterestRate, SIGNED_IN, ADMINISTRATOR),
    **register_routes("remittance-details", Remittance, MONITORS | ADMINISTRATOR, ADMINISTRATOR),
}
