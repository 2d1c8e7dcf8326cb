"""From an import's tables to one row for each key."""

from collections import defaultdict

import polars as pl

from mitigation.market.keeping import InRows, Keeper
from mitigation.market.reading.conflicts import without_repeats
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE, Problem, Report
from mitigation.market.registry import KEEPERS

Batch = tuple[Keeper, pl.DataFrame]


def check_for_rows(tables: list[Table], report: Report) -> None:
    is_all_empty = not any(table.rows_in_file for table in tables) and not report.problems
    for table in tables:
        if not table.rows_in_file:
            (table.report.refuse if is_all_empty else table.report.warn)(
                "There are no rows under the header."
            )
    if is_all_empty and not tables:
        report.problems.append(Problem("", "No data files were found."))


def by_keeper(tables: list[Table]) -> dict[Keeper, list[Table]]:
    """In the order of registration, so that resources are saved before the rows that refer to them."""
    gathered: dict[Keeper, list[Table]] = defaultdict(list)
    for kind, keeper in KEEPERS.items():
        for table in tables:
            if table.layout.kind == kind and table.rows.height:
                gathered[keeper].append(table)
    return gathered


def batches(tables: list[Table], report: Report) -> list[Batch]:
    kept = []
    for keeper, group in by_keeper(tables).items():
        # A record keeps what it holds in a column that its file leaves out, so unlike files are saved apart.
        alike: dict[tuple[str, ...], list[Table]] = defaultdict(list)
        for table in group:
            absent = table.absent - set(keeper.key) if isinstance(keeper, InRows) else ()
            alike[tuple(sorted(name for name in table.rows.columns if name not in absent))].append(table)
        kept += [(keeper, _one_for_each_key(keeper, same, set(names))) for names, same in alike.items()]
        if len(alike) > 1:
            # Only to find where they contradict each other.
            _one_for_each_key(keeper, group, set.intersection(*map(set, alike)))
    report.problems[:] = dict.fromkeys(report.problems)
    return kept


def _one_for_each_key(keeper: Keeper, tables: list[Table], columns: set[str]) -> pl.DataFrame:
    names = [name for name in tables[0].rows.columns if name in columns]
    key = ["market_party" if name == "party_id" and name not in names else name for name in keeper.key]
    return without_repeats([(table.report, table.rows.select(names)) for table in tables], key).drop(LINE)
