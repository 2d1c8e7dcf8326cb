"""A Market Party's statement of account, and the aging of what is owed."""

from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.cases import letters, prose
from mitigation.rules import wording
from mitigation.sanctions.billing.balances import as_of
from mitigation.sanctions.models.billing import InvoiceQuerySet
from mitigation.sanctions.models.ledger import LedgerEntry

# Each band, with the most days past due that it holds.
BANDS = {"not_due": 0, "days_1_30": 30, "days_31_60": 60, "days_61_90": 90}
OLDEST = "over_90_days"
ACCRUING = (
    "Interest on what was withheld and upheld is entered when that part is paid. "
    "Each invoice’s page gives its payoff figure."
)


@dataclass(frozen=True)
class StatementLine:
    entry: LedgerEntry
    balance: int


@dataclass(frozen=True)
class Statement:
    party: MarketParty
    first_day: date | None
    last_day: date
    opening: int
    lines: list[StatementLine]

    @property
    def closing(self) -> int:
        return self.lines[-1].balance if self.lines else self.opening

    @property
    def period(self) -> str:
        start = f"{wording.day(self.first_day)} " if self.first_day else ""
        return f"{start}through {wording.day(self.last_day)}"


@dataclass
class Aging:
    party: MarketParty
    not_due: int = 0
    days_1_30: int = 0
    days_31_60: int = 0
    days_61_90: int = 0
    over_90_days: int = 0
    withheld: int = 0
    owed_back: int = 0
    balance: int = 0


def statement(party: MarketParty, first_day: date | None = None, last_day: date | None = None) -> Statement:
    last_day = last_day or timezone.localdate()
    entries = list(
        LedgerEntry.objects.on_account()
        .filter(party=party, on__lte=last_day)
        .select_related("invoice", "party")
    )
    lines = list(map(StatementLine, entries, accumulate(entry.change for entry in entries)))
    earlier = [line for line in lines if first_day and line.entry.on < first_day]
    return Statement(party, first_day, last_day, earlier[-1].balance if earlier else 0, lines[len(earlier) :])


def as_pdf(account: Statement) -> bytes:
    rows = [
        [
            wording.day(line.entry.on),
            line.entry.invoice.number,
            line.entry.described,
            wording.money(line.entry.change),
            wording.money(line.balance),
        ]
        for line in account.lines
    ]
    opening, closing = (
        [words, "", "", "", wording.money(balance)]
        for words, balance in (("Opening", account.opening), ("Closing", account.closing))
    )
    blocks = [
        prose.table(
            ["Date", "Invoice", "Entry", "Amount", "Balance"],
            [opening, *rows, closing],
            text_columns=3,
            has_total=True,
        ),
        prose.paragraph(f"A balance below zero is owed to you. {ACCRUING}"),
    ]
    addressee = "\n".join([account.party.name, *account.party.billing_address.splitlines()])
    subject = f"Statement of account, {account.period}"
    return letters.to_pdf(letters.Letter("All invoices", addressee, subject, blocks, False, "", ""))


def aging(invoices: InvoiceQuerySet, day: date | None = None) -> list[Aging]:
    """By Market Party, as of the day or today. What is withheld in a dispute does not age."""
    day, rows = day or timezone.localdate(), dict[int, Aging]()
    for account in as_of(invoices, day):
        row = rows.setdefault(account.invoice.party_id, Aging(account.invoice.party))
        for part in account.instalments:
            band = next((name for name, most in BANDS.items() if (day - part.due_on).days <= most), OLDEST)
            setattr(row, band, getattr(row, band) + part.amount)
        row.withheld += account.withheld
        row.owed_back += account.totals.refundable
        row.balance += account.totals.balance
    return sorted(rows.values(), key=lambda row: row.party.name)
