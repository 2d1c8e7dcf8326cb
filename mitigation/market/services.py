"""Importing files. All of them become visible in one commit, or none does."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from datetime import date
from pathlib import Path

import polars as pl
from django.db import connection, transaction

from mitigation.accounts.models import User
from mitigation.jobs.registry import Progress, no_progress
from mitigation.market import references, store
from mitigation.market.keeping import ByDay, Change, DayPlan, InRows, Keeper
from mitigation.market.layouts.parties import with_parties
from mitigation.market.models import DayFile, Import
from mitigation.market.reading.conflicts import without_repeats
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE, LISTED_IN_ALL, Problem, Report
from mitigation.market.reading.reader import Kinds, read_tables
from mitigation.market.reading.sources import Source, on_disk
from mitigation.market.registry import KEEPERS, LAYOUTS
from mitigation.rules import wording
from mitigation.rules.errors import Refusal

# Any number that no other advisory lock uses.
IMPORT_LOCK = 2331
PERCENT_FOR_READING = 80


def import_paths(
    paths: Iterable[Path | str], by: User | None = None, kind: Kinds = None, progress: Progress = no_progress
) -> Import:
    """Import files, zips and folders, or raise FilesRefused. `kind` is for files that do not tell theirs."""
    report = Report()
    return import_sources(on_disk(paths, report), by, kind, progress, report)


def import_sources(
    sources: list[Source], by: User | None, kind: Kinds, progress: Progress, report: Report | None = None
) -> Import:
    if isinstance(kind, str) and kind not in KEEPERS:
        raise Refusal(
            f"There is no kind of file called {kind}. The kinds are {wording.series(list(KEEPERS))}."
        )
    report = report or Report()

    def reading(done: int, total: int, doing: str) -> None:
        progress(PERCENT_FOR_READING * done // max(total, 1), 100, doing)

    tables = read_tables(sources, list(LAYOUTS.values()), report, kind, reading)
    _check_for_rows(tables, report)
    references.check(tables)
    rows = _rows_to_keep(tables)
    report.raise_if_refused()

    # The slow part is done before the lock is taken, which on SQLite holds up every other writer.
    # Rows about a Market Party wait for it, because the party may come with this import.
    by_party = {keeper: rows.pop(keeper) for keeper in list(rows) if keeper.names_parties}
    plans = _plan_days(rows, progress)
    with transaction.atomic():
        _wait_for_other_imports()
        plans = _replan_overtaken(plans)
        changes = [keeper.save(rows[keeper], by) for keeper in rows if isinstance(keeper, InRows)]
        plans += _plan_days({keeper: with_parties(by_party[keeper], by) for keeper in by_party}, no_progress)
        record = Import.objects.create(
            imported_by=by, report=_written_report(tables, changes + _day_changes(plans), plans, report)
        )
        new_files = [plan.file for plan in plans if plan.file]
        for file in new_files:
            file.source = record
        DayFile.objects.bulk_create(new_files)
    return record


def _check_for_rows(tables: list[Table], report: Report) -> None:
    is_all_empty = not any(table.rows_in_file for table in tables) and not report.problems
    for table in tables:
        if not table.rows_in_file:
            (table.report.refuse if is_all_empty else table.report.warn)(
                "There are no rows under the header."
            )
    if is_all_empty and not tables:
        report.problems.append(Problem("", "No data files were found."))


def _rows_to_keep(tables: list[Table]) -> dict[Keeper, pl.DataFrame]:
    gathered: dict[Keeper, list[Table]] = defaultdict(list)
    # In the order of registration, so that resources are saved before the rows that refer to them.
    for kind, keeper in KEEPERS.items():
        for table in tables:
            if table.layout.kind == kind and table.rows.height:
                gathered[keeper].append(table)
    kept = {}
    for keeper, group in gathered.items():
        # A record keeps what it holds in a column that the files leave out.
        absent = frozenset.intersection(*(t.absent for t in group)) if isinstance(keeper, InRows) else ()
        names = [name for name in group[0].rows.columns if name not in absent or name in keeper.key]
        files = [(table.report, table.rows.select(names)) for table in group]
        key = ["market_party" if name == "party_id" and name not in names else name for name in keeper.key]
        kept[keeper] = without_repeats(files, key).drop(LINE)
    return kept


def _current(days: list[date]) -> dict[tuple[str, date], DayFile]:
    held = store.current_files(min(days), max(days)) if days else []
    return {(file.kind, file.market_day): file for file in held}


def _plan_days(rows: dict[Keeper, pl.DataFrame], progress: Progress) -> list[DayPlan]:
    days = [
        (keeper, day, frame)
        for keeper in rows
        if isinstance(keeper, ByDay)
        for day, frame in keeper.by_day(rows[keeper]).items()
    ]
    current = _current([day for _, day, _ in days])
    plans = []
    for done, (keeper, day, frame) in enumerate(days):
        percent = PERCENT_FOR_READING + (100 - PERCENT_FOR_READING) * done // len(days)
        progress(percent, 100, f"Storing {keeper.label.lower()} for {wording.day(day)}")
        plans.append(keeper.plan(day, frame, current.get((keeper.kind, day))))
    return plans


def _wait_for_other_imports() -> None:
    # SQLite's transactions are already taken one at a time.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [IMPORT_LOCK])


def _replan_overtaken(plans: list[DayPlan]) -> list[DayPlan]:
    """Merge again the days that another import has changed in the meantime."""
    current = _current([plan.day for plan in plans])
    latest = [current.get((plan.keeper.kind, plan.day)) for plan in plans]
    return [
        plan if plan.based_on == file else plan.keeper.plan(plan.day, plan.rows, file)
        for plan, file in zip(plans, latest, strict=True)
    ]


def _day_changes(plans: list[DayPlan]) -> list[Change]:
    changes: dict[ByDay, Change] = {}
    for plan in plans:
        change = changes.setdefault(plan.keeper, Change(str(plan.keeper.label)))
        change.added += plan.added
        change.unchanged += plan.unchanged
        change.replaced += plan.rows.height - plan.added - plan.unchanged
    return list(changes.values())


def _written_report(
    tables: list[Table], changes: list[Change], plans: list[DayPlan], report: Report
) -> dict[str, object]:
    days = sorted(plan.day.isoformat() for plan in plans)
    return {
        "files": [{"name": t.report.file, "layout": t.layout.title, "rows": t.rows_in_file} for t in tables],
        "changes": [asdict(change) for change in changes],
        "first_day": days[0] if days else None,
        "last_day": days[-1] if days else None,
        "warnings": [asdict(warning) for warning in report.warnings[:LISTED_IN_ALL]],
        "warning_count": len(report.warnings),
    }
