"""A worksheet's rows as a file: downloaded, changed in a spreadsheet, and uploaded again."""

from collections.abc import Mapping
from io import BytesIO
from typing import Any

import polars as pl

from mitigation.cases.uploads import StoredFile
from mitigation.core import files
from mitigation.market.layouts.columns import HOUR_BEGINNING, RESOURCE_ID
from mitigation.market.reading.cells import Cell, Id, Text, YesNo
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Money
from mitigation.market.reading.problems import Report, quoted
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source
from mitigation.rules import wording
from mitigation.rules.market_time import market_day_of
from mitigation.rules.penalty_grounds import Formula
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.figures import BY_ZONE, FIGURES, Figure, Measure
from mitigation.sanctions.penalties.worksheet import Row

KIND = "penalty_worksheet"
HOUR, SUBJECT = pl.col("hour"), pl.col("subject")


def layout(formula: Formula) -> Layout:
    columns = [
        Column("zone" if formula in BY_ZONE else RESOURCE_ID.heading, Id(200), into="subject"),
        Column("name", Text(), optional=True),
        Column(HOUR_BEGINNING.heading, HOUR_BEGINNING.cell, into="hour", may_be_empty=True),
        *(Column(figure.name, _cell(figure), figure.label, optional=True) for figure in FIGURES[formula]),
        Column("leave_out", YesNo(), optional=True),
    ]
    return Layout(KIND, "Penalty worksheet", "The rows of one penalty case.", columns)


def _cell(figure: Figure) -> Cell:
    least = None if figure.is_signed else 0
    if figure.measure is Measure.YES_NO:
        return YesNo()
    return Megawatts(least=least) if figure.measure is Measure.MEGAWATTS else Money(least=least)


def exported(formula: Formula, rows: list[Row]) -> tuple[list[str], list[list[Any]]]:
    def cells(row: Row) -> list[Any]:
        figures = (figure.exported(row.get(figure.name)) for figure in FIGURES[formula])
        return [row.subject, row.name, row.hour, *figures, "yes" if row.is_left_out else "no"]

    return [column.heading for column in layout(formula).columns], list(map(cells, rows))


def read(
    case: PenaltyCase, uploads: list[StoredFile], subjects: Mapping[str, str]
) -> tuple[pl.DataFrame, Report]:
    """The rows of all the files. The caller refuses them if the report has a problem."""
    report, wanted = Report(), layout(case.formula)
    sources = [Source(file.name, file.size, _opener(file)) for file in uploads]
    tables = read_tables(sources, [wanted], report, KIND)
    seen: set[tuple[Any, ...]] = set()
    for table in tables:
        _check(table, case, subjects)
        for subject, hour, line in table.rows.select("subject", "hour", "line").rows():
            if (subject, hour) in seen:
                table.report.refuse("An earlier row is for the same hour.", line, HOUR_BEGINNING.heading)
            seen.add((subject, hour))
    rows = pl.concat([table.rows for table in tables], how="diagonal") if tables else pl.DataFrame()
    return rows, report


def _opener(file: StoredFile) -> Any:
    return lambda: BytesIO(files.read(file.path))


def _check(table: Table, case: PenaltyCase, subjects: Mapping[str, str]) -> None:
    day, figures = wording.day(case.market_day), FIGURES[case.formula]
    kind = "a load zone" if case.formula in BY_ZONE else "a resource that this case can cover"
    table.refuse(
        ~SUBJECT.is_in(list(subjects)),
        table.layout.columns[0].heading,
        lambda row: f"{quoted(row['subject'])} is not {kind}.",
    )
    table.refuse(market_day_of(HOUR) != case.market_day, HOUR_BEGINNING.heading, f"The hour is not on {day}.")
    if not any(figure.is_daily for figure in figures):
        table.refuse(HOUR.is_null(), HOUR_BEGINNING.heading, "The cell is empty, and needs a value.")
        return
    for figure in figures:
        misplaced = HOUR.is_not_null() if figure.is_daily else HOUR.is_null()
        cause = (
            "This is a figure for the day: put it in a row with no hour."
            if figure.is_daily
            else "This figure needs an hour."
        )
        table.refuse(misplaced & pl.col(figure.name).is_not_null(), figure.name, cause)
