from mitigation.sanctions.models.billing import CreditNote, Invoice
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.models.funds import Distribution, Share
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry, Remittance
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.screens.models import Finding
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
    first_of,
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
imposed = PenaltyCase.objects.exclude(imposed=None)

ROUTES = {
    "sanctions:invoices": Route(PARTICIPANTS),
    "sanctions:aging": Route(PARTICIPANTS),
    "sanctions:ledger": Route(MONITORS),
    "sanctions:statement": Route(PARTICIPANTS, statement_pdf),
    "sanctions:credit_note_pdf": Route(PARTICIPANTS, credit_notes),
    "sanctions:invoice_pdf": Route(PARTICIPANTS, invoices),
    "sanctions:invoice": Route(PARTICIPANTS, numbered(Invoice)),
    "sanctions:pay_invoice": Route(ISO, invoices),
    "sanctions:reverse_entry": Route(ISO, each(payments, lambda row: [row.invoice.number, row.pk])),
    "sanctions:restate_interest": Route(SUPERVISOR, invoices),
    "sanctions:credit_invoice": Route(SUPERVISOR, invoices),
    "sanctions:refund_invoice": Route(SUPERVISOR, invoices),
    "sanctions:dispute_invoice": Route(ISO | PARTY, invoices),
    "sanctions:funds": Route(MONITORS),
    "sanctions:reconciliation": Route(MONITORS),
    "sanctions:distribution": Route(MONITORS, distributions),
    "sanctions:shares": Route(PARTICIPANTS),
    "sanctions:penalties": Route(MONITORS),
    "sanctions:open_penalty": Route(ISO),
    "sanctions:open_penalty_from_case": Route(ISO, each(Finding.objects.filter(kind="under_generation"))),
    "sanctions:worksheet": Route(PARTICIPANTS, each(imposed, lambda case: [case.number, "csv"], own_party)),
    "api:invoices-list": Route(PARTICIPANTS),
    "api:invoices-aging": Route(PARTICIPANTS),
    "api:invoices-detail": Route(PARTICIPANTS, invoices),
    "api:invoices-credit": Route(SUPERVISOR, invoices),
    "api:invoices-pay": Route(ISO, invoices),
    "api:invoices-payoff": Route(PARTICIPANTS, invoices),
    "api:invoices-pdf": Route(PARTICIPANTS, invoices),
    "api:invoices-refund": Route(SUPERVISOR, invoices),
    "api:invoices-restate-interest": Route(SUPERVISOR, invoices),
    "api:credit-notes-list": Route(PARTICIPANTS),
    "api:credit-notes-detail": Route(PARTICIPANTS, credit_notes),
    "api:credit-notes-pdf": Route(PARTICIPANTS, credit_notes),
    "api:ledger-list": Route(PARTICIPANTS),
    "api:ledger-statement": Route(PARTICIPANTS, statements),
    "api:ledger-statement-pdf": Route(PARTICIPANTS, first_of(statements)),
    "api:ledger-detail": Route(PARTICIPANTS, each(payments, owner=own_party)),
    "api:ledger-reverse": Route(ISO, each(payments)),
    "api:disputes-list": Route(PARTICIPANTS),
    "api:disputes-detail": Route(PARTICIPANTS, numbered(Dispute)),
    "api:distributions-list": Route(MONITORS),
    "api:distributions-pending": Route(MONITORS),
    "api:distributions-reconciliation": Route(MONITORS),
    "api:distributions-detail": Route(MONITORS, distributions),
    "api:distribution-shares-list": Route(PARTICIPANTS),
    # A credit to Rate Schedule 1 is no party's to see.
    "api:distribution-shares-detail": Route(PARTICIPANTS, each(Share, owner=own_party), may_refuse=True),
    "api:penalties-list": Route(PARTICIPANTS),
    "api:penalties-detail": Route(PARTICIPANTS, each(imposed, lambda case: [case.number], own_party)),
    "api:penalties-worksheet": Route(PARTICIPANTS, each(imposed, lambda case: [case.number], own_party)),
    **register_routes("interest-rates", InterestRate, SIGNED_IN, ADMINISTRATOR),
    **register_routes("remittance-details", Remittance, MONITORS | ADMINISTRATOR, ADMINISTRATOR),
    **register_routes("earlier-instances", EarlierInstance),
}
