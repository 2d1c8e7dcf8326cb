"""The ledger for the settlement system, as `mitigation export ledger --day`."""

from datetime import date

import polars as pl

from mitigation.market.exports import export_kind
from mitigation.rules.units import to_dollars
from mitigation.sanctions.models.ledger import LedgerEntry

COLUMNS = ["entry", "date", "invoice", "market_party", "kind", "reference", "debit", "credit", "amount"]


@export_kind("ledger")
def ledger(day: date) -> pl.DataFrame:
    """By the day of entry, so that each entry is in exactly one day's file and a past day's never changes."""
    entries = (
        LedgerEntry.objects.filter(entered_at__date=day).select_related("invoice", "party").order_by("pk")
    )
    rows = [
        [e.pk, e.on, e.invoice, e.party, e.kind, e.reference or None, e.debit, e.credit, to_dollars(e.size)]
        for e in entries
    ]
    texts = [[cell and str(cell) for cell in row] for row in rows]
    return pl.DataFrame(texts, schema=dict.fromkeys(COLUMNS, pl.String), orient="row")
