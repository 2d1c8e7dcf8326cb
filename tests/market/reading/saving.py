"""Any layout's rows, written as people and spreadsheets write them."""

import csv
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from io import BytesIO, StringIO

from capacity_audits.justification.sheets import ASSUMPTIONS, YEARS
from mitigation.market.reading.cells import Choice, Id, Remarked, Style, Text, YesNo
from mitigation.market.reading.dates import ClockTime, Day, Instant, Month
from mitigation.market.reading.layout import as_read
from mitigation.market.reading.numbers import Number
from mitigation.market.reading.problems import LINE, Report
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source
from mitigation.market.registry import LAYOUTS
from mitigation.rules.market_time import EASTERN
from mitigation.rules.penalty_grounds import Formula
from mitigation.sanctions.penalties import sheets as penalty_sheets
from mitigation.sanctions.penalties.figures import FIGURES
from tests.market.samples import workbook, zipped


def as_one_reader(*layouts):
    """Each layout with those that it must be told from. Checks of whole rows have their own tests."""
    bare = [replace(layout, finish=as_read, check_together=None) for layout in layouts]
    return {layout.kind: (layout, bare) for layout in bare if not layout.refusal}


READERS = as_one_reader(*LAYOUTS.values()) | as_one_reader(ASSUMPTIONS, YEARS)
for formula in filter(FIGURES.get, Formula):
    READERS |= as_one_reader(replace(penalty_sheets.layout(formula), kind=f"penalty-{formula}"))

# The ways of saving, by what they change. Any one of each can go with any of the others.
WAYS = {
    "encoding": ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
    "line_end": ["\n", "\r\n", "\r", "\r\r\n"],
    "separator": [",", ";", "\t", "|"],
    "amounts": ["plain", "grouped", "accounting", "decimal comma", "grouped with points", "exponent"],
    "dates": ["offset", "iso", "us", "short year", "am/pm", "day first", "named month", "excel", "utc"],
    "ids": ["plain", "with .0", "marked as text"],
    "cells": ["plain", "padded", "quoted", "hard spaces"],
    "headings": ["plain", "upper", "spaced", "wrapped", "last cut short", "missing"],
    "columns": ["plain", "reversed", "extra", "empty ones after"],
    "rows": ["plain", "titles", "blanks", "header repeated"],
    "packing": ["csv", "renamed", "zip", "nested zips", "xlsx of text", "xlsx", "xlsx in a zip"],
}


@dataclass(frozen=True)
class Way:
    encoding: str = "utf-8"
    line_end: str = "\n"
    separator: str = ","
    amounts: str = "plain"
    dates: str = "offset"
    ids: str = "plain"
    cells: str = "plain"
    headings: str = "plain"
    columns: str = "plain"
    rows: str = "plain"
    packing: str = "csv"


def sample_of(layout):
    """Rows as they should be read. December 19 shows the order of day and month."""
    columns = [(column, _examples(column)) for column in layout.columns]
    return [
        {c.name: None if n == 2 and not c.needs_value else values[n % len(values)] for c, values in columns}
        for n in range(3)
    ]


def _examples(column):
    cell = column.cell
    if isinstance(cell, Number):
        amounts = [Decimal(text) for text in ("1234.5", "-12", "0.85", "2019", "7", "0", "1")]
        exact = (amount.scaleb(cell.places) for amount in amounts if cell.least <= amount <= cell.most)
        return [int(amount) for amount in exact if amount == int(amount)] or [cell.least * 10**cell.places]
    if isinstance(cell, Instant):
        return [datetime(*at, tzinfo=UTC) for at in [(2019, 12, 19, 19), (2019, 11, 3, 17), (2024, 6, 1, 4)]]
    if isinstance(cell, Month):
        return [date(2025, 7, 1), date(2019, 12, 1)]
    if isinstance(cell, Day):
        return [date(2019, 12, 19), date(2019, 11, 3), date(2024, 6, 1)]
    if isinstance(cell, YesNo):
        return [True, False]
    if type(cell) is Choice:
        return [value for value in cell.values.values() if isinstance(value, str)]
    if type(cell) is Id:
        return ["61761", "S-104", "007"]
    if type(cell) is Text:
        return ["Café Point, Unit 1", 'The "Big" One; 2', "O’Neil"]
    return [Example(column.example)]


class Example(str):
    """For a kind of cell that only its own layout knows how to write."""


def _amount(value, cell, way):
    amount = Decimal(value).scaleb(-cell.places)
    if way.packing == "xlsx":
        return float(amount)
    if not cell.places:
        mark = "," if way.amounts in ("decimal comma", "grouped with points") else "."
        return f"{value}{mark}0" if way.ids == "with .0" else str(value)
    amount = amount.quantize(Decimal("0.01")) if amount == round(amount, 2) else amount
    commas = str.maketrans(".,", ",.")
    return {
        "plain": f"{amount:f}",
        "grouped": f"{amount:,f}",
        "accounting": f"(${-amount:,f})" if amount < 0 else f"${amount:,f}" if amount else "$ -",
        "decimal comma": f"{amount:f}".translate(commas),
        "grouped with points": f"{amount:,f}".translate(commas),
        "exponent": f"{amount:.14E}",
    }[way.amounts]


def _date(value, cell, way):
    has_time = isinstance(value, datetime)
    clock = value.astimezone(cell.zone).replace(tzinfo=None) if has_time else datetime.combine(value, time())
    if way.packing == "xlsx":
        return clock
    if way.dates == "excel":
        return f"{(clock - datetime.fromisoformat('1899-12-30')) / timedelta(days=1):.15g}"
    if isinstance(cell, Month):
        return f"{value:%Y-%m}" if way.dates in ("offset", "iso") else f"{value:%b-%y}"
    day, hour = {
        "offset": (f"{clock:%Y-%m-%d}", ""),
        "utc": (f"{clock:%Y%m%d}", ""),
        "iso": (f"{clock:%Y-%m-%d}", f"{clock:%H:%M:%S}"),
        "us": (f"{clock.month}/{clock.day}/{clock.year}", f"{clock.hour}:{clock:%M}"),
        "short year": (f"{clock.month}/{clock.day}/{clock:%y}", f"{clock.hour}:{clock:%M}"),
        "am/pm": (f"{clock:%m/%d/%Y}", f"{clock:%I:%M %p}"),
        "day first": (f"{clock:%d/%m/%Y}", f"{clock:%H:%M}"),
        "named month": (f"{clock:%d-%b-%y}", f"{clock:%H:%M}"),
    }[way.dates]
    if has_time and way.dates in ("offset", "utc"):
        return value.astimezone(EASTERN if way.dates == "offset" else UTC).isoformat()
    return f"{day} {hour}" if has_time else day


def _written(value, cell, way):
    if value is None or isinstance(value, Example):
        return value or ""
    if isinstance(value, bool):
        return value if way.packing == "xlsx" else ["no", "yes"][value]
    if isinstance(cell, Number):
        return _amount(value, cell, way)
    if isinstance(value, date):
        return _date(value, cell, way)
    if isinstance(cell, Id) and value.isdigit():
        if way.ids == "marked as text" and "xlsx" not in way.packing:
            return f'="{value}"'
        if value[0] != "0":
            return int(value) if way.packing == "xlsx" else f"{value}.0" if way.ids == "with .0" else value
    return value


def _headings(layout, way):
    headings = list(layout.published_header or (column.heading for column in layout.columns))
    if way.headings == "last cut short" and len(headings[-1]) > 8:
        return [*headings[:-1], headings[-1][:-2]]
    respelt = {
        "upper": str.upper,
        "spaced": lambda heading: heading.replace("_", "  ").title(),
        "wrapped": lambda heading: heading.replace("_", " ").replace(" ", "\n", 1),
    }
    return list(map(respelt.get(way.headings, str), headings))


def _grid(layout, rows, way):
    columns = {column.heading: column for column in layout.columns}
    order = [columns.get(heading) for heading in layout.published_header or columns]
    grid = [
        _headings(layout, way),
        *([_written(r[c.name], c.cell, way) if c else "" for c in order] for r in rows),
    ]
    # With no header, only NYISO's own order tells the columns.
    has_header = way.headings != "missing" or not layout.published_header
    if has_header and way.columns == "reversed":
        grid = [row[::-1] for row in grid]
    elif has_header and way.columns == "extra":
        grid = [["Checked by" if n == 0 else "JS", *row] for n, row in enumerate(grid)]
    elif way.columns == "empty ones after":
        grid = [[*row, "", ""] for row in grid]
    header, *body = grid
    blank = [""] * len(header)
    if way.rows == "blanks":
        body = [body[0], [], blank, *body[1:], blank]
    elif way.rows == "header repeated" and has_header:
        body = [body[0], header, *body[1:]]
    titles = [["Prepared for the ISO, December 2019"], blank] if way.rows == "titles" else []
    padded = {"padded": "  {} ", "hard spaces": "\xa0{}\xa0"}.get(way.cells, "{}")
    grid = titles + [header] * has_header + body
    return [[padded.format(cell) if isinstance(cell, str) else cell for cell in row] for row in grid]


def saved(layout, rows, way):
    """The file's name and its bytes."""
    grid = _grid(layout, rows, way)
    if "xlsx" in way.packing:
        # An apostrophe is how a person keeps a spreadsheet from taking text for a formula.
        grid = [[f"'{c}" if isinstance(c, str) and c.startswith("=") else c for c in row] for row in grid]
        name, content = "data.xlsx", workbook({"Notes": [["See over"]], "Data": grid}, corner=(2, 1))
    else:
        text = StringIO()
        quoting = csv.QUOTE_ALL if way.cells == "quoted" else csv.QUOTE_MINIMAL
        csv.writer(text, delimiter=way.separator, quoting=quoting, lineterminator="\n").writerows(grid)
        name, content = "data.csv", text.getvalue().replace("\n", way.line_end).encode(way.encoding)
    if "zip" in way.packing:
        name, content = (
            "data.zip",
            zipped({f"a/{name}": content, f"__MACOSX/._{name}": "\0", ".DS_Store": "\0"}),
        )
    if way.packing == "nested zips":
        content = zipped({"inner.zip": content})
    return ("copy (2).xls" if way.packing == "renamed" else name), content


def read(name, content, layouts, kind=None):
    report = Report()
    return read_tables([Source(name, len(content), lambda: BytesIO(content))], layouts, report, kind), report


def written_and_read(kind, rows, way):
    """The rows that come back, and the problems."""
    layout, layouts = READERS[kind]
    tables, report = read(*saved(layout, rows, way), layouts, kind)
    found = [row for table in tables if table.layout is layout for row in table.rows.drop(LINE).to_dicts()]
    return found, [str(problem) for problem in report.problems]


def as_expected(layout, rows):
    def expected(value, cell):
        if isinstance(value, Example):
            value = cell.read(value, Style())
            return value.value if isinstance(value, Remarked) else value
        return {"early": value, "late": value} if value and isinstance(cell, ClockTime) else value

    return [
        {column.name: expected(row[column.name], column.cell) for column in layout.columns} for row in rows
    ]
