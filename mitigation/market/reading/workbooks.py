"""The sheets of an xlsx workbook."""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO

import fastexcel
import polars as pl

from mitigation.market.reading import limits
from mitigation.market.reading.grids import Body, HeadRow
from mitigation.market.reading.problems import LINE, FileReport, Unreadable
from mitigation.market.reading.sheet_xml import DAMAGED, TOO_LARGE
from mitigation.market.reading.sources import Source
from mitigation.market.reading.workbook_parts import Parts
from mitigation.market.reading.zips import opened_zip

# Excel saves no trace of empty columns at the end, which a file with no header is known by.
SPARE_CELLS = 100


@dataclass
class Sheet:
    report: FileReport
    cells: pl.DataFrame
    merged: list[tuple[str, int]]

    def head(self) -> list[HeadRow]:
        rows = self.cells.head(limits.TITLE_ROWS + 1).fill_null("").iter_rows()
        return [HeadRow(line, [*cells, *[""] * SPARE_CELLS]) for line, cells in enumerate(rows, 1)]

    def body(self, body: Body) -> Iterator[pl.DataFrame]:
        # Only the first of the rows holds the value, and the rest would be read as empty.
        if merged := [{"cells": cells, LINE: line} for cells, line in self.merged if line >= body.first_line]:
            self.report.refuse_rows(
                pl.DataFrame(merged),
                "",
                lambda row: (
                    f"The cells {row['cells']} are merged. Unmerge them, and give each row its value."
                ),
            )
        named = [
            (pl.nth(position) if position < self.cells.width else pl.lit("")).alias(name)
            for position, name in body.names.items()
        ]
        line = pl.int_range(1, pl.len() + 1).alias(LINE)
        yield self.cells.select(*named, line).slice(body.first_line - 1)


def sheets_of(source: Source, report: FileReport) -> Iterator[Sheet]:
    if source.size > limits.WORKBOOK_BYTES:
        raise Unreadable(TOO_LARGE)
    with source.open() as stream:
        content = stream.read()
    with opened_zip(BytesIO(content)) as archive:
        parts = Parts(archive)
        content = parts.rewritten() or content
    try:
        workbook = fastexcel.read_excel(content)
        for name in workbook.sheet_names:
            sheet = workbook.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            place = FileReport(report.report, f"{source.name} (sheet {name})")
            if sheet.visible != "visible":
                place.warn("The sheet is hidden. It was left out.")
            elif sheet.width:
                yield Sheet(place, sheet.to_polars(), parts.merged.get(name, []))
    except fastexcel.FastExcelError:
        raise Unreadable(DAMAGED) from None
