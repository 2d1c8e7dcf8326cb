"""CSV, with any of the usual separators."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import polars as pl

from mitigation.market.reading import decoding, limits
from mitigation.market.reading.grids import FEW, Body, HeadRow
from mitigation.market.reading.problems import LINE, FileReport, Unreadable
from mitigation.market.reading.sources import Source
from mitigation.rules import wording

SEPARATORS = ",;\t|"
SPLIT_NUMBER = re.compile(r"(?:^|,)[-($ ]*\d+,\d+(?:\.\d+)?\)?,")
OPEN_QUOTE = "A quotation mark on this line is never closed."


class DelimitedText:
    def __init__(self, source: Source, report: FileReport, encoding: str = "") -> None:
        self.source = source
        self.report = report
        self.encoding = encoding or decoding.encoding_of(source, report)

    def head(self) -> list[HeadRow]:
        lines = next(decoding.blocks_of_lines(self.source, self.encoding, 2 * limits.LINE_CHARACTERS), [])
        rows: list[HeadRow] = []
        for separator in SEPARATORS:
            # Quotation marks need not pair up under a separator that is not the file's.
            with suppress(Unreadable):
                for row in islice(_records(lines, 1, separator), limits.TITLE_ROWS + 1):
                    rows.append(row)
        return rows

    def body(self, body: Body) -> Iterator[pl.DataFrame]:
        blocks = decoding.blocks_of_lines(self.source, self.encoding)
        next_line = 1
        # Lines so far that only carry on a row, and that a spreadsheet does not number.
        run_on = body.header.lines - 1 if body.counts_rows else 0
        for block in blocks:
            skipped = min(max(body.first_line - next_line, 0), len(block))
            lines, first = block[skipped:], next_line + skipped
            if len(lines) >= FEW and _is_regular(lines, body.header):
                yield _split_at_once(lines, first - run_on, body)
            elif lines:
                # A quoted cell may run on into the next block.
                if sum(line.count('"') for line in lines) % 2:
                    lines += next(blocks, [])
                rows = list(_records(lines, first - run_on, body.header.separator, body.counts_rows))
                run_on += sum(row.lines - 1 for row in rows) if body.counts_rows else 0
                yield self._split_with_care([row for row in rows if row.width], body)
            next_line = first + len(lines)

    def _split_with_care(self, rows: list[HeadRow], body: Body) -> pl.DataFrame:
        width, written = body.header.width, len(body.header.cells)
        # A separator after every row is a habit. After only some, it shows that their cells have shifted.
        is_even = len({len(row.cells) for row in rows}) == 1 and not _may_all_have_shifted(rows, body)
        _check_quotes(rows, width)
        long = {
            r.line: len(r.cells) for r in rows if r.width > width or (len(r.cells) > written and not is_even)
        }
        short = {row.line: len(row.cells) for row in rows if len(row.cells) < width}

        def miscounted(counts: dict[int, int]) -> pl.DataFrame:
            return pl.DataFrame({LINE: list(counts), "cells": list(counts.values())})

        def cause(cells: int) -> str:
            return f"The row has {wording.count(cells, 'cell')}, and the table has {width} columns."

        advice = "Put a value that holds the separator in quotation marks."
        self.report.refuse_rows(miscounted(long), "", lambda row: f"{cause(row['cells'])} {advice}")
        if body.allows_short_rows:
            note = "The last ones were read as empty."
            self.report.warn_rows(miscounted(short), "", lambda row: f"{cause(row['cells'])} {note}", most=1)
        else:
            self.report.refuse_rows(miscounted(short), "", lambda row: cause(row["cells"]))
        rows = [r for r in rows if r.line not in long and (body.allows_short_rows or r.line not in short)]
        cells = {
            name: [row.cells[position] if position < len(row.cells) else "" for row in rows]
            for position, name in body.names.items()
        }
        line = pl.Series(LINE, [row.line for row in rows], pl.Int64)
        return pl.DataFrame(cells, dict.fromkeys(cells, pl.String)).with_columns(line)


def _may_all_have_shifted(rows: list[HeadRow], body: Body) -> bool:
    """As 1,200.5 or 22,4 with no quotation marks would shift each of a few typed rows."""
    return body.allows_short_rows and all(
        SPLIT_NUMBER.search(body.header.separator.join(r.cells)) for r in rows
    )


def _check_quotes(rows: list[HeadRow], width: int) -> None:
    """Two stray marks, such as ditto marks, make one row of all the rows between them."""
    for row in rows:
        lines = row.separator.join(row.cells).split("\n") if row.lines > 1 else []
        if sum(line.count(row.separator) >= width - 1 for line in lines) > 1:
            raise Unreadable(OPEN_QUOTE, row.line)


def _records(lines: list[str], first: int, separator: str, counts_rows: bool = False) -> Iterator[HeadRow]:
    def reader(some: Iterable[str], *, strict: bool) -> Any:
        return csv.reader(
            (f"{line}\n" for line in some), delimiter=separator, skipinitialspace=True, strict=strict
        )

    # The empty line gives a quotation mark that is left open on the last one something to run into.
    lines = [*lines, ""]
    records, done, number = reader(lines, strict=False), 0, first
    try:
        for cells in records:
            if records.line_num > done + 1:
                # Padding after a closing mark is forgiven, but a mark that swallows other rows is not.
                list(reader(lines[done : records.line_num], strict=True))
            yield HeadRow(number, cells, separator, records.line_num - done)
            number += 1 if counts_rows else records.line_num - done
            done = records.line_num
    except csv.Error:
        raise Unreadable(OPEN_QUOTE, number) from None


def _is_regular(lines: list[str], header: HeadRow) -> bool:
    """Whether each line is one row, with just the header's cells."""
    separator = re.escape(header.separator).replace("\\\t", "\t")
    cell = f'(?:"[^"]*"|[^"{separator}]*)'
    spare = f"(?:{separator}[ ]*){{{len(header.cells) - header.width}}}"
    row = f"^{cell}(?:{separator}{cell}){{{header.width - 1}}}{spare}$"
    return header.width < 200 and bool(pl.Series(lines).str.contains(row).all())


def _split_at_once(lines: list[str], first: int, body: Body) -> pl.DataFrame:
    positions = sorted(body.names)
    cells = pl.read_csv(
        "\n".join([*lines, ""]).encode(),
        has_header=False,
        separator=body.header.separator,
        columns=positions,
        infer_schema=False,
    )
    cells.columns = [body.names[position] for position in positions]
    return cells.select(*body.names.values(), pl.int_range(first, first + len(lines)).alias(LINE))
