from datetime import date

import pytest
from django.core.management.sql import emit_post_migrate_signal
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Notice
from mitigation.core import files, seals
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import signals
from mitigation.sanctions.billing.assessments import Portion, credit
from mitigation.sanctions.funds.verification import check_books
from mitigation.sanctions.models.billing import Assessment, CreditLine, Invoice, InvoiceLine
from mitigation.sanctions.models.ledger import LedgerEntry, Remittance
from tests.casework import errors, shown_values
from tests.conftest import drop_seals
from tests.downloads import text_in, text_of
from tests.sanctions.books.invoices import account_of, bill


def test_an_invoice_keeps_the_details_of_its_day(client_for, trader, administrator):
    MarketParty.objects.update(billing_address="1 Dock Road\nTroy")
    Remittance.objects.create(instructions="Wire to account 42", entered_by=administrator)
    invoice = bill("Alder Power", 123_456, portions=[Portion(100_000, "Hour 14"), Portion(23_456, "Hour 15")])
    MarketParty.objects.update(name="Renamed Power", billing_address="Elsewhere")

    text = text_of(client_for(trader).get(reverse("sanctions:invoice_pdf", args=[invoice.number])))
    for words in (
        "INV-2026-0001",
        "Alder Power",
        "1 Dock Road",
        "account 42",
        "Hour 15",
        "$1,234.56",
        "Apr 3, 2026",
    ):
        assert words in text
    assert invoice.due_on == date(2026, 4, 3)
    assert Notice.objects.get().to == trader.email


def test_a_penalty_is_billed_once_and_a_failure_uses_no_number(no_pdfs):
    bill("Alder Power", 100, key="once")
    with pytest.raises(Refusal, match="already been billed, on invoice INV-2026-0001"):
        bill("Birch Energy", 100, key="once")
    with transaction.atomic():
        bill("Birch Energy", 100)
        transaction.set_rollback(True)
    assert bill("Birch Energy", 100).number == "INV-2026-0002"


def test_the_database_itself_refuses_to_change_what_was_issued(no_pdfs):
    invoice = bill("Alder Power", 100)
    note = credit(invoice.assessment, amount=10, reason="Corrected", by=None)
    statements = ["UPDATE sanctions_invoice SET due_on = issued_on", "DELETE FROM sanctions_ledgerentry"]
    if connection.vendor == "sqlite":
        statements.append("INSERT OR REPLACE INTO sanctions_invoice SELECT * FROM sanctions_invoice")
    else:
        statements.append("SET CONSTRAINTS ALL IMMEDIATE; TRUNCATE sanctions_creditline")
    attempts = [
        *(lambda sql=sql: connection.cursor().execute(sql) for sql in statements),
        lambda: InvoiceLine.objects.create(invoice=invoice, label="Slipped in", amount=1),
        lambda: CreditLine.objects.create(note=note, line=invoice.lines.get(), amount=1),
        lambda: InvoiceLine.objects.update(label="Reworded"),
        lambda: Assessment.objects.update(amount=1),
    ]
    for attempt in attempts:
        with pytest.raises(IntegrityError, match="permanent"), transaction.atomic():
            attempt()


def test_the_check_finds_books_that_were_tampered_with(no_pdfs):
    bill("Alder Power", 100)
    drop_seals()
    LedgerEntry.objects.update(amount=90)
    Invoice.objects.update(number="INV-2026-0002", pdf_path="documents/lost")
    assert len(seals.unsealed()) == len(seals.sealed_models())
    connection.check_constraints()  # PostgreSQL indexes no table that has checks still deferred
    emit_post_migrate_signal(0, False, "default")
    assert check_books() == [
        "INV-2026-0001 is missing.",
        "INV-2026-0002 is out of sequence.",
        "INV-2026-0002: $1.00 in the invoice, but $0.90 in the ledger.",
        "INV-2026-0002: the stored PDF cannot be read.",
    ]


def test_credits_reduce_and_then_cancel(no_pdfs, loads):
    portions = [Portion(300, "January", "load", "January"), Portion(100, "Other")]
    assessment, heard = bill("Alder Power", 400, portions=portions).assessment, []

    def hear(is_cancelled, **_):
        heard.append(is_cancelled)

    signals.credited.connect(hear)
    credit(assessment, amount=100, reason="Waived", by=None, basis="January", key="hour 3")
    with pytest.raises(Refusal, match="already been credited, on credit note CN-2026-0001"):
        credit(assessment, amount=100, reason="Waived", by=None, basis="January", key="hour 3")
    with pytest.raises(Refusal, match=r"Only \$2.00 is left to credit on that part"):
        credit(assessment, amount=201, reason="Waived", by=None, basis="January")
    credit(assessment, amount=30, reason="Corrected", by=None)
    assert [line.remaining for line in assessment.invoice.lines.all()] == [180, 90]
    assert list(Assessment.objects.standing()) == [assessment]
    credit(assessment, amount=assessment.remaining, reason="Cancelled", by=None)
    assert not Assessment.objects.standing()
    assert heard == [False, False, True]


def test_a_supervisor_issues_a_credit_note_once(client_for, analyst, supervisor):
    invoice, client = bill("Alder Power", 50_000), client_for(supervisor)
    url = reverse("sanctions:credit_invoice", args=[invoice.number])
    typed = shown_values(client.get(url).context["form"]) | {"amount": "$200", "reason": "Wrong multiplier"}
    assert client_for(analyst).post(url, typed).status_code == 403
    assert client.post(url, typed).status_code == 302
    assert "already been credited" in errors(client.post(url, typed))
    assert account_of(invoice).totals.balance == 30_000
    text = text_in(files.read(invoice.credit_notes.get().pdf_path))
    assert all(words in text for words in ("corrects invoice INV-2026-0001", "Wrong multiplier", "$300.00"))
