"""How the resource list's Market Parties, affiliations and owners are kept."""

from datetime import date
from typing import Any

import polars as pl
from django.utils import timezone

from mitigation.accounts import affiliations
from mitigation.accounts.dated import THE_START
from mitigation.accounts.models import Affiliation, MarketParty, User
from mitigation.market.changes import Change, Differences, Span
from mitigation.market.keeping import InRows, create_as
from mitigation.market.models import Ownership
from mitigation.market.ownership import owners_on
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import Row

# A difference of capitals must not make a second Market Party.
PARTY = pl.col("market_party").str.to_lowercase()
REASON = "Imported with the resource list."
OWNER = "present_party_id"
MOVES = pl.Schema(
    {
        "party_id": pl.Int64(),
        "former_group": pl.String(),
        "affiliate_group": pl.String(),
        "group_from": pl.Date(),
    }
)


def with_parties(rows: pl.DataFrame, by: User | None) -> pl.DataFrame:
    parties = {party.name.lower(): party for party in MarketParty.objects.all()}
    new: dict[str, MarketParty] = {}
    for name in rows["market_party"].unique(maintain_order=True):
        if name.lower() not in parties:
            new.setdefault(name.lower(), MarketParty(name=name))
    create_as(by, MarketParty, list(new.values()))
    party_id = PARTY.replace_strict({key: party.pk for key, party in (parties | new).items()})
    return rows.with_columns(party_id=party_id).drop("market_party")


def with_affiliations(rows: pl.DataFrame, by: User | None) -> pl.DataFrame:
    """Enter the parties' groups. A row whose party has moved is given the `former_group`."""
    rows, today = with_parties(rows, by), timezone.localdate()
    if "affiliate_group" not in rows.columns:
        return rows
    present, moves = affiliations.groups_on(today), []
    dates = pl.col("effective_from") if "effective_from" in rows.columns else pl.lit(None, pl.Date)
    stated = rows.group_by("party_id", maintain_order=True).agg(
        pl.col("affiliate_group").drop_nulls().first(), day=dates.max()
    )
    for party_id, spelled, day in stated.rows():
        group = affiliations.as_spelled_before(spelled) if spelled else ""
        if day is None and group == present.get(party_id, ""):
            continue
        entry = Affiliation(party_id=party_id, group=group, reason=REASON, entered_by=by)
        former = (affiliations.groups_on(day) if day else present).get(party_id, "")
        if day is None:
            entry.correct()
        # A past date beside the present group is that of a purchase, and must not backdate the group.
        elif day > today or group != present.get(party_id, ""):
            entry.effective_from = day
            entry.enter()
        if entry.pk:
            moves.append((party_id, former, group, entry.effective_from))
    moved = pl.DataFrame(moves, MOVES, orient="row")
    return rows.drop("affiliate_group").join(moved, "party_id", how="left", maintain_order="left")


class ResourceRows(InRows):
    def save(self, rows: pl.DataFrame, by: User | None) -> Change:
        owners = owners_on(timezone.localdate())
        return super().save(rows.with_columns(pl.Series(OWNER, map(owners.get, rows["id"]), pl.Int64)), by)

    def add(self, rows: list[Row], by: User | None) -> None:
        super().add([_own_fields(row) for row in rows], by)
        # No signal is missed: no revocation can name a resource that is new.
        Ownership.objects.bulk_create(_ownership(row, by) for row in rows)

    def keep(self, record: Any, row: Row, by: User | None) -> Differences:
        differences = super().keep(record, _own_fields(row), by)
        starts = []
        day = row.get("effective_from")
        if day or row["party_id"] != row[OWNER]:
            former = record.party_on(day).pk if day else row[OWNER]
            entry = _ownership(row, by)
            entry.effective_from = day or THE_START
            if entry.enter() if day else entry.correct():
                differences["party_id"] = (former, entry.party_id)
                starts.append(entry.effective_from)
        if row.get("group_from"):
            differences["affiliate_group"] = (row["former_group"], row["affiliate_group"])
            starts.append(row["group_from"])
        if starts and min(starts) != THE_START:
            differences["effective_from"] = (None, min(starts))
        return differences

    def touched(self, row: Row, differences: Differences) -> list[Row]:
        """Only a change of hands has a date. Any other holds for every day, but a name enters no test."""
        if differences.keys() - {"name", "party_id", "affiliate_group", "effective_from"}:
            return [{}]
        if "effective_from" in differences:
            return [{"changed_from": differences["effective_from"][1]}]
        return [] if differences.keys() == {"name"} else [{}]


def _own_fields(row: Row) -> Row:
    return {name: value for name, value in row.items() if name not in (*MOVES, "effective_from", OWNER)}


def _ownership(row: Row, by: User | None) -> Ownership:
    return Ownership(resource_id=row["id"], party_id=row["party_id"], reason=REASON, entered_by=by)


def resource_days(touched: Row) -> Span:
    return Span(touched.get("changed_from", date.min), date.max)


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
