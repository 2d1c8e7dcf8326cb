"""Reading files into tables."""

from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import PurePath

from mitigation.core import threads
from mitigation.jobs.registry import Progress, no_progress
from mitigation.market.reading.delimited import DelimitedText
from mitigation.market.reading.grids import Grid
from mitigation.market.reading.headers import NoTable, recognise
from mitigation.market.reading.layout import Layout, Table
from mitigation.market.reading.plain import plain_table
from mitigation.market.reading.problems import FileReport, Report
from mitigation.market.reading.sources import Source, reporting_faults, unpacked
from mitigation.market.reading.values import typed_table
from mitigation.market.reading.workbooks import sheets_of

# The kind of every file that does not tell its own, or of each such file by its name in the report.
Kinds = str | Mapping[str, str] | None


def read_tables(
    sources: Iterable[Source],
    layouts: list[Layout],
    report: Report,
    kinds: Kinds = None,
    progress: Progress = no_progress,
) -> list[Table]:
    """What could be read. The caller adds its own checks to the report, then calls `raise_if_refused`."""
    tables: list[Table] = []
    read_ahead = partial(_read_ahead, layouts=layouts, kinds=kinds)
    with unpacked(sources, report) as files, threads.started(read_ahead, files) as attempts:
        done, total = 0, sum(file.size for file in files)
        for file, attempt in zip(files, attempts, strict=True):
            progress(done, total, f"Reading {PurePath(file.name).name}")
            place = FileReport(report, file.name)
            with reporting_faults(place):
                if table := attempt.result():
                    tables.append(_taken_over(table, place))
                elif file.is_workbook:
                    tables += _read_workbook(file, place, layouts, kinds)
                else:
                    tables.append(_read_grid(DelimitedText(file, place), layouts, kinds))
            done += file.size
    for layout in layouts:
        if layout.check_together and (alike := [table for table in tables if table.layout is layout]):
            layout.check_together(alike)
    return tables


def _read_ahead(file: Source, layouts: list[Layout], kinds: Kinds) -> Table | None:
    """In a thread, so only a published layout is finished here. Our own may ask the database."""
    table = plain_table(file, layouts, _kind_of(file.name, kinds))
    return _finished(table) if table and table.layout.published_header else table


def _taken_over(table: Table, place: FileReport) -> Table:
    place.report.include(table.report.report)
    table.report = place
    return table if table.layout.published_header else _finished(table)


def _read_workbook(file: Source, place: FileReport, layouts: list[Layout], kinds: Kinds) -> list[Table]:
    tables, others, sheets = [], [], 0
    for sheet in sheets_of(file, place):
        sheets += 1
        with reporting_faults(sheet.report):
            try:
                tables.append(_read_grid(sheet, layouts, kinds))
            except NoTable:
                others.append(sheet.report)
    if len(others) == sheets:
        raise NoTable("No sheet has the header of a known layout.")
    for other in others:
        other.warn("The sheet has no header of a known layout. It was left out.")
    return tables


def _read_grid(grid: Grid, layouts: list[Layout], kinds: Kinds) -> Table:
    return _finished(typed_table(grid, recognise(grid, layouts, _kind_of(grid.report.file, kinds))))


def _kind_of(name: str, kinds: Kinds) -> str | None:
    return kinds.get(name) if isinstance(kinds, Mapping) else kinds


def _finished(table: Table) -> Table:
    table.rows = table.layout.finish(table)
    return table
