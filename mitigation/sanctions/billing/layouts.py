"""The file of payments received."""

from typing import Any

import polars as pl

from mitigation.accounts.models import User
from mitigation.cases.services.steps import lock_parties
from mitigation.market.changes import Change
from mitigation.market.keeping import InRows
from mitigation.market.reading.cells import Id, Text
from mitigation.market.reading.dates import Day
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Money
from mitigation.market.reading.problems import LINE, Row, quoted
from mitigation.market.registry import register
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import LedgerEntry


def _accounts(rows: pl.DataFrame) -> dict[str, Account]:
    invoices = Invoice.objects.filter(number__in=rows["invoice"].unique().to_list()).with_accounts()
    return {invoice.number: Account(invoice) for invoice in invoices}


def _stated(row: Row) -> dict[str, Any]:
    return {name: row[name] for name in ("amount", "received_on", "reference")}


def _read_before(account: Account, row: Row) -> list[LedgerEntry]:
    """Reversed ones count too, or reading a file again would bring a mistake back."""
    return [entry for entry in account.entries if payments.is_same(entry, **_stated(row))]


def _checked(table: Table) -> pl.DataFrame:
    rows = table.rows.with_columns(pl.col("invoice").str.to_uppercase())
    accounts = _accounts(rows)
    for row in rows.iter_rows(named=True):
        account = accounts.get(row["invoice"])
        if account is None:
            table.report.refuse(f"There is no invoice {quoted(row['invoice'])}.", row[LINE], "invoice")
        elif earlier := _read_before(account, row):
            if not set(earlier) & set(account.payments):
                table.report.warn("This payment was reversed, and is not recorded again.", row[LINE])
        else:
            for column, cause in payments.faults(account, **_stated(row)):
                table.report.refuse(cause, row[LINE], column)
    return rows


class PaymentRows(InRows):
    """A payment is never replaced: it is added, or it is one that the books already hold."""

    def save(self, rows: pl.DataFrame, by: User | None) -> Change:
        invoices = {number: account.invoice for number, account in _accounts(rows).items()}
        lock_parties(invoice.party_id for invoice in invoices.values())
        change = Change(self.label)
        for row in rows.sort("received_on", maintain_order=True).iter_rows(named=True):
            invoice = invoices[row["invoice"]]
            if _read_before(Account.locked(invoice), row):
                change.unchanged += 1
            else:
                payments.pay(invoice, **_stated(row), by=by)
                change.added += 1
        return change


PAYMENTS = register(
    Layout(
        "payments",
        "Payments",
        "Money received against penalty invoices. A payment that is already held is not recorded again.",
        [
            Column("invoice", Text(30), "The invoice's number.", "INV-2026-0001"),
            Column("received_on", Day(), "The day on which the money arrived.", "2026-03-04"),
            Column("amount", Money(), "A transfer that pays several invoices has a row for each.", "1250.00"),
            Column(
                "reference",
                Id(100),
                "The bank's reference, which tells one payment from another.",
                "FW-88213",
            ),
        ],
        finish=_checked,
    ),
    PaymentRows(LedgerEntry, "Payments", ["invoice", "reference"]),
)
