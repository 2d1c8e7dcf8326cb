"""Rows that name a resource, Constrained Area or Market Party which is not known."""

import polars as pl

from mitigation.market import generators, party_names
from mitigation.market.keeping import InRows
from mitigation.market.models import Resource
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE, LISTED_OF_A_KIND
from mitigation.market.registry import KEEPERS
from mitigation.rules import wording


def check(tables: list[Table]) -> None:
    ids, areas = _listed(tables, "id"), _listed(tables, "constrained_area")
    for table in tables:
        if "resource_id" in table.rows.columns:
            _check_resources(table, _unknown(table, "resource_id", ids))
        if "area" in table.rows.columns and ids:
            table.report.warn_rows(
                _unknown(table, "area", areas),
                "area",
                lambda row: f"No resource is listed in {row['area']}, so its rows apply to none.",
            )
    party_names.check(tables)
    generators.check_buses(tables)


def _listed(tables: list[Table], field: str) -> set[str]:
    """What the resource list will hold once these tables are stored."""
    arriving = (table.rows[field].drop_nulls() for table in tables if table.layout.kind == "resources")
    return set(Resource.objects.values_list(field, flat=True)).union(*arriving)


def _unknown(table: Table, name: str, known: set[str]) -> pl.DataFrame:
    first_mentions = table.rows.select(name, LINE).unique(name, keep="first", maintain_order=True)
    return first_mentions.filter(~pl.col(name).is_in(list(known)))


def _check_resources(table: Table, unknown: pl.DataFrame) -> None:
    heading = next(column.heading for column in table.layout.columns if column.name == "resource_id")
    keeper = KEEPERS[table.layout.kind]
    if isinstance(keeper, InRows) and keeper.model._meta.get_field("resource_id").is_relation:
        # A database row cannot refer to a resource that is yet to come.
        table.report.refuse_rows(
            unknown, heading, lambda row: f"{row['resource_id']} is not in the resource list."
        )
    elif unknown.height:
        ids = unknown["resource_id"].head(LISTED_OF_A_KIND).to_list()
        more = [f"{unknown.height - len(ids):,} more"] if unknown.height > len(ids) else []
        table.report.warn(
            f"Not in the resource list: {wording.series(ids + more)}. "
            "The rows are kept, but are not used until the list has them.",
            unknown[LINE][0],
            heading,
        )
