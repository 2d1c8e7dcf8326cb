"""The sheets of an xlsx workbook."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import IO
from zipfile import ZipFile, ZipInfo

import fastexcel
import polars as pl

from mitigation.market.reading import limits
from mitigation.market.reading.decoding import BLOCK
from mitigation.market.reading.grids import Body, HeadRow
from mitigation.market.reading.problems import LINE, FileReport, Unreadable
from mitigation.market.reading.sources import Source

FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^<>]*?\br="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>')
ERROR_CELL = re.compile(rb'(<(?:\w+:)?c\s[^<>]*?\bt=)"e"')
DAMAGED = "The workbook is damaged. Open it and save it again."
TOO_LARGE = "The workbook is too large. Save the table as CSV."


@dataclass
class Sheet:
    report: FileReport
    cells: pl.DataFrame

    def head(self) -> list[HeadRow]:
        rows = self.cells.head(limits.TITLE_ROWS + 1).fill_null("").iter_rows()
        return [HeadRow(line, list(cells)) for line, cells in enumerate(rows, 1)]

    def body(self, body: Body) -> Iterator[pl.DataFrame]:
        named = [pl.nth(position).alias(name) for position, name in body.names.items()]
        line = pl.int_range(1, pl.len() + 1).alias(LINE)
        yield self.cells.select(*named, line).slice(body.first_line - 1)


def sheets_of(source: Source, report: FileReport) -> Iterator[Sheet]:
    if source.size > limits.WORKBOOK_BYTES:
        raise Unreadable(TOO_LARGE)
    with source.open() as stream:
        content = stream.read()
    if _has_error_cells(content):
        content = _with_errors_as_text(content)
    try:
        workbook = fastexcel.read_excel(content)
        for name in workbook.sheet_names:
            sheet = workbook.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            place = FileReport(report.report, f"{source.name} (sheet {name})")
            if sheet.visible != "visible":
                place.warn("The sheet is hidden. It was left out.")
            elif sheet.width:
                yield Sheet(place, sheet.to_polars())
    except fastexcel.FastExcelError:
        raise Unreadable(DAMAGED) from None


def _is_sheet(part: ZipInfo) -> bool:
    return part.filename.startswith("xl/worksheets/")


def _has_error_cells(content: bytes) -> bool:
    """The same pass refuses a workbook that the reader would run out of memory on."""
    found = False
    with ZipFile(BytesIO(content)) as archive:
        parts = archive.infolist()
        if any(part.flag_bits & 1 for part in parts):
            raise Unreadable(DAMAGED)
        if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES:
            raise Unreadable(TOO_LARGE)
        for part in filter(_is_sheet, parts):
            with archive.open(part) as stream:
                found |= _scan_sheet(stream)
    return found


def _scan_sheet(stream: IO[bytes]) -> bool:
    rows, columns, carried, has_errors = 0, 0, b"", False
    while block := stream.read(BLOCK):
        text, carried = carried + block, block[-200:]
        has_errors |= bool(ERROR_CELL.search(text))
        if cells := FILLED_CELL.findall(text):
            rows = max(rows, *(int(row) for _, row in cells))
            columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
        if rows * columns > limits.SHEET_CELLS:
            raise Unreadable(f"A sheet spans more than {limits.SHEET_CELLS:,} cells. Save the table as CSV.")
    return has_errors


def _with_errors_as_text(content: bytes) -> bytes:
    """The reader gives #N/A as an empty cell, which an optional column would accept."""
    rewritten = BytesIO()
    with ZipFile(BytesIO(content)) as archive, ZipFile(rewritten, "w") as copy:
        for part in archive.infolist():
            xml = archive.read(part)
            copy.writestr(part, ERROR_CELL.sub(rb'\1"str"', xml) if _is_sheet(part) else xml)
    return rewritten.getvalue()


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
