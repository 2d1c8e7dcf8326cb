"""How the resource list's Market Parties, affiliations and owners are kept."""

from typing import Any

import polars as pl
from django.utils import timezone

from mitigation.accounts import affiliations
from mitigation.accounts.models import Affiliation, MarketParty, User
from mitigation.market.keeping import InRows, save_as
from mitigation.market.models import Ownership
from mitigation.market.reading.layout import Table

# A difference of capitals must not make a second Market Party.
PARTY = pl.col("market_party").str.to_lowercase()
REASON = "Imported with the resource list."


def with_parties(rows: pl.DataFrame, by: User | None) -> pl.DataFrame:
    parties = {party.name.lower(): party for party in MarketParty.objects.all()}
    for name in rows["market_party"].unique(maintain_order=True):
        if name.lower() not in parties:
            save_as(by, parties.setdefault(name.lower(), MarketParty()), {"name": name})
    party_id = PARTY.replace_strict({key: party.pk for key, party in parties.items()})
    return rows.with_columns(party_id=party_id).drop("market_party")


def with_affiliations(rows: pl.DataFrame, by: User | None) -> pl.DataFrame:
    rows, today = with_parties(rows, by), timezone.localdate()
    if "affiliate_group" not in rows.columns:
        return rows
    present = affiliations.groups_on(today)
    for (party_id,), owned in rows.group_by("party_id", maintain_order=True):
        group = affiliations.as_spelled_before(str(owned["affiliate_group"].drop_nulls().first() or ""))
        entry = Affiliation(party_id=party_id, group=group, reason=REASON, entered_by=by)
        day = max(owned.get_column("effective_from", default=pl.Series()).drop_nulls(), default=None)
        if day is None:
            entry.correct()
        # A past date beside the present group is that of a purchase, and must not backdate the group.
        elif day > today or group != present.get(party_id, ""):
            entry.effective_from = day
            entry.enter()
    return rows.drop("affiliate_group")


class ResourceRows(InRows):
    def keep(self, record: Any, row: dict[str, Any], by: User | None) -> bool:
        is_new, day = record._state.adding, row.pop("effective_from", None)
        entry = Ownership(party_id=row.pop("party_id"), reason=REASON, entered_by=by)
        has_changed = super().keep(record, row, by)
        entry.resource = record
        if is_new:
            entry.save()
            return True
        if day:
            entry.effective_from = day
        return (entry.enter() if day else entry.correct()) or has_changed


def warn_of_corrections(table: Table) -> None:
    """A sale imported without its date would give the buyer the seller's days."""
    today = timezone.localdate()
    present = {entry.resource_id: entry for entry in Ownership.objects.on(today).select_related("party")}
    to_come = Ownership.objects.standing().filter(effective_from__gt=today).select_related("party")
    agreed = {(entry.resource_id, entry.party.name.lower()) for entry in [*present.values(), *to_come]}
    undated = table.rows.filter(pl.col("effective_from").is_null(), pl.col("id").is_in(list(present)))
    differs = pl.Series([pair not in agreed for pair in undated.select("id", PARTY).rows()], dtype=pl.Boolean)
    table.report.warn_rows(
        undated.filter(differs),
        "market_party",
        lambda row: (
            f"With no effective_from this is a correction: {row['market_party']} takes the place of "
            f"{present[row['id']].party} {present[row['id']].since}. For a sale, import the list as it was, "
            "then give the date."
        ),
    )
