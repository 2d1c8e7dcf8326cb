"""Importing files. All of them become visible in one commit, or none does."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import polars as pl
from django.db import connection, transaction

from mitigation.accounts.models import MarketParty, User
from mitigation.core import threads
from mitigation.jobs.registry import Progress, no_progress
from mitigation.market import gaps, gathering, references, reports, store
from mitigation.market.changes import Change
from mitigation.market.gathering import Batch
from mitigation.market.keeping import ByDay, DayPlan, InRows, Keeper
from mitigation.market.layouts.parties import with_parties
from mitigation.market.models import DayFile, Import
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LISTED_IN_ALL, FilesRefused, Problem, Report
from mitigation.market.reading.reader import Kinds, read_tables
from mitigation.market.reading.sources import Source, on_disk
from mitigation.market.registry import KEEPERS, LAYOUTS
from mitigation.rules import wording
from mitigation.rules.errors import Refusal

# Any number that no other advisory lock uses.
IMPORT_LOCK = 2331
PERCENT_FOR_READING = 80


class ImportRefused(FilesRefused):
    """It has the warnings too, so that one attempt shows all that there is to mend."""

    def __init__(self, problems: list[Problem], warnings: list[Problem]) -> None:
        super().__init__([])
        self.problems, self.warnings = problems, warnings[:LISTED_IN_ALL]
        self.args = ("\n".join(["Nothing was imported.", *map(str, problems)]),)


@dataclass(frozen=True)
class Reading:
    """Files that have passed every check."""

    tables: list[Table]
    batches: list[Batch]
    report: Report


def import_paths(
    paths: Iterable[Path | str], by: User | None = None, kind: Kinds = None, progress: Progress = no_progress
) -> Import:
    """Import files, zips and folders, or raise FilesRefused. `kind` is for files that do not tell theirs."""
    return commit(read_paths(paths, kind, progress), by, progress)


def import_sources(sources: list[Source], by: User | None, kind: Kinds, progress: Progress) -> Import:
    return commit(read(sources, kind, progress), by, progress)


def read_paths(paths: Iterable[Path | str], kind: Kinds = None, progress: Progress = no_progress) -> Reading:
    report = Report()
    return read(on_disk(paths, report), kind, progress, report)


def read(sources: list[Source], kind: Kinds, progress: Progress, report: Report | None = None) -> Reading:
    if isinstance(kind, str) and kind not in KEEPERS:
        raise Refusal(
            f"There is no kind of file called {kind}. The kinds are {wording.series(list(KEEPERS))}."
        )
    report = report or Report()

    def reading(done: int, total: int, doing: str) -> None:
        progress(PERCENT_FOR_READING * done // max(total, 1), 100, doing)

    try:
        tables = read_tables(sources, list(LAYOUTS.values()), report, kind, reading)
        gathering.check_for_rows(tables, report)
        references.check(tables)
        gaps.check(tables)
        batches = gathering.batches(tables, report)
        report.raise_if_refused()
    except FilesRefused as refusal:
        raise ImportRefused(refusal.problems, report.warnings) from None
    return Reading(tables, batches, report)


def commit(
    reading: Reading,
    by: User | None,
    progress: Progress = no_progress,
    confirm: Callable[[Import], None] = lambda record: None,
) -> Import:
    """`confirm` runs last in the transaction. If it raises, nothing is stored."""
    with _stored(reading, by, progress, writes=True) as record:
        confirm(record)
    return record


def preview(reading: Reading, by: User | None, progress: Progress = no_progress) -> Import:
    """The import that a commit would make now, unsaved. It is made and rolled back, so the two cannot differ."""
    with _stored(reading, by, progress, writes=False) as record:
        transaction.set_rollback(True)
    return Import(imported_by=by, report=reports.with_readings(record.report, reading.tables))


@contextmanager
def _stored(reading: Reading, by: User | None, progress: Progress, *, writes: bool) -> Iterator[Import]:
    # The slow part is done before the lock is taken, which on SQLite holds up every other writer.
    # Rows about a Market Party wait for it, because the party may come with this import.
    daily = [(keeper, rows) for keeper, rows in reading.batches if isinstance(keeper, ByDay)]
    plans = _plan_days([batch for batch in daily if not batch[0].names_parties], progress, writes=writes)
    with transaction.atomic():
        _wait_for_other_imports()
        known = set(MarketParty.objects.values_list("pk", flat=True))
        plans = _replan_overtaken(plans, writes=writes)
        made: list[tuple[Keeper, Change]] = [
            (keeper, keeper.save(rows, by)) for keeper, rows in reading.batches if isinstance(keeper, InRows)
        ]
        by_party = [(keeper, with_parties(rows, by)) for keeper, rows in daily if keeper.names_parties]
        plans += _plan_days(by_party, no_progress, writes=writes)
        changes: dict[Keeper, Change] = {}
        for keeper, change in [*made, *((plan.keeper, plan.change) for plan in plans)]:
            changes.setdefault(keeper, Change(change.label)).include(change)
        days = [plan.day for plan in plans]
        record = Import.objects.create(
            imported_by=by, report=reports.written(reading.tables, changes, days, known, reading.report)
        )
        new_files = [plan.file for plan in plans if plan.file]
        for file in new_files:
            file.source = record
        DayFile.objects.bulk_create(new_files)
        yield record


def _current(days: list[date]) -> dict[tuple[str, date], DayFile]:
    held = store.current_files(min(days), max(days)) if days else []
    return {(file.kind, file.market_day): file for file in held}


def _plan_days(
    batches: list[tuple[ByDay, pl.DataFrame]], progress: Progress, *, writes: bool
) -> list[DayPlan]:
    days = [(keeper, day, frame) for keeper, rows in batches for day, frame in keeper.by_day(rows).items()]
    current = _current([day for _, day, _ in days])
    plans, verb = [], "Storing" if writes else "Comparing"

    def plan(each: tuple[ByDay, date, pl.DataFrame]) -> DayPlan:
        keeper, day, frame = each
        return keeper.plan(day, frame, current.get((keeper.kind, day)), writes=writes)

    with threads.started(plan, days) as planned:
        for done, (keeper, day, _) in enumerate(days):
            percent = PERCENT_FOR_READING + (100 - PERCENT_FOR_READING) * done // len(days)
            progress(percent, 100, f"{verb} {keeper.label.lower()} for {wording.day(day)}")
            plans.append(planned[done].result())
    return plans


def _wait_for_other_imports() -> None:
    # SQLite's transactions are already taken one at a time.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [IMPORT_LOCK])


def _replan_overtaken(plans: list[DayPlan], *, writes: bool) -> list[DayPlan]:
    """Merge again the days that another import has changed in the meantime."""
    current = _current([plan.day for plan in plans])
    latest = [current.get((plan.keeper.kind, plan.day)) for plan in plans]
    return [
        plan if plan.based_on == file else plan.keeper.plan(plan.day, plan.rows, file, writes=writes)
        for plan, file in zip(plans, latest, strict=True)
    ]
