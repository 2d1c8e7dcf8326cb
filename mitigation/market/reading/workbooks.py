"""The sheets of an xlsx workbook."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import IO
from zipfile import ZipFile

import fastexcel
import polars as pl

from mitigation.market.reading import limits
from mitigation.market.reading.decoding import BLOCK
from mitigation.market.reading.grids import Body, HeadRow
from mitigation.market.reading.problems import LINE, FileReport, Unreadable
from mitigation.market.reading.sources import Source

FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
ERROR_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*\bt="e"')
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
    _inspect(content)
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
        raise Unreadable("The workbook is damaged. Open it and save it again.") from None


def _inspect(content: bytes) -> None:
    """Look for what the workbook reader would run out of memory on, or would silently read as empty."""
    with ZipFile(BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES:
            raise Unreadable(TOO_LARGE)
        for part in parts:
            if part.filename.startswith("xl/worksheets/") and not part.flag_bits & 1:
                with archive.open(part) as stream:
                    _inspect_sheet(stream)


def _inspect_sheet(stream: IO[bytes]) -> None:
    rows, columns, carried = 0, 0, b""
    while block := stream.read(BLOCK):
        text, carried = carried + block, block[-200:]
        if error := ERROR_CELL.search(text):
            cell = (error[1] + error[2]).decode()
            raise Unreadable(f"Cell {cell} holds an error such as #N/A. Correct or clear it.", int(error[2]))
        if cells := FILLED_CELL.findall(text):
            rows = max(rows, *(int(row) for _, row in cells))
            columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
        if rows * columns > limits.SHEET_CELLS:
            raise Unreadable(f"A sheet spans more than {limits.SHEET_CELLS:,} cells. Save the table as CSV.")


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
