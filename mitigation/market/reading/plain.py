"""The fast path: a CSV file as a program writes it, in one pass and with its amounts read by Polars.

It gives just the table that the tolerant reader would, or none. It refuses nothing: at the first thing out of
the ordinary it gives up, and the tolerant reader starts again and says what is wrong and where.
"""

import re
from collections.abc import Iterator
from typing import IO

import polars as pl

from mitigation.market.reading import limits
from mitigation.market.reading.decoding import BLOCK
from mitigation.market.reading.delimited import DelimitedText
from mitigation.market.reading.headers import Match, recognise
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Number
from mitigation.market.reading.problems import LINE, FileReport, Report, Unreadable
from mitigation.market.reading.sources import Source
from mitigation.market.reading.values import coding, table_of

# Below this many bytes, Python is done before Polars has planned the work.
SMALLEST = 8_000
WIDEST = 200


class NotPlain(Exception):
    pass


def plain_table(source: Source, layouts: list[Layout], kind: str | None) -> Table | None:
    """The table has a report of its own, with any warnings."""
    if source.is_workbook or source.size < SMALLEST:
        return None
    report = FileReport(Report(), source.name)
    try:
        match = recognise(DelimitedText(source, report, "utf-8"), layouts, kind)
        table = table_of(_cells(source, match), match, report)
    except (NotPlain, Unreadable):
        return None
    return None if report.report.problems else table


def _cells(source: Source, match: Match) -> pl.DataFrame:
    amounts = {c.name: c.cell for c in match.columns.values() if isinstance(c.cell, Number)}
    # Beside semicolons, a point may mark thousands. Without amounts, a repeated header would pass for a row.
    if match.header.separator == ";" or match.header.width >= WIDEST or not amounts:
        raise NotPlain
    pattern, names, coded = _pattern(match), match.body.names, coding()
    schema = {
        names.get(n, f"unused {n}"): amounts[names[n]].as_written if names.get(n) in amounts else pl.String()
        for n in range(len(match.header.cells))
    }
    typed = [
        pl.col(list(amounts)).to_physical().cast(pl.Int64),
        pl.col(pl.String).fill_null("").cast(coded),
    ]
    frames, lines, size = [], match.first_line - 1, 0
    with source.open() as stream:
        for block in _blocks(stream, titles=lines):
            if not pl.Series([block]).cast(pl.String).str.contains(pattern).item():
                raise NotPlain
            frame = pl.read_csv(
                block,
                has_header=False,
                separator=match.header.separator,
                columns=sorted(names),
                schema=schema,
            )
            frames.append(frame.with_columns(typed))
            lines, size = lines + frame.height, size + len(block)
            # At this rate the file would have too many lines, so no more of them are held.
            if lines * source.size > limits.ROWS * size:
                raise NotPlain
    if not frames:
        raise NotPlain
    cells = pl.concat(frames).with_columns(pl.int_range(match.first_line, lines + 1).alias(LINE))
    if not cells.select(pl.all_horizontal(c.holds(pl.col(name)) for name, c in amounts.items())).item():
        raise NotPlain
    return cells


def _pattern(match: Match) -> str:
    """Lines that are each one row, with just the header's cells and every amount in bare digits."""
    header = match.header
    separator = re.escape(header.separator).replace("\\\t", "\t")

    def cell(column: Column | None) -> str:
        if column and isinstance(column.cell, Number):
            return f" *(?:{column.cell.plain_pattern}){'' if column.needs_value else '?'}"
        return rf'(?:"[^"\r\n]*"|[^"\r\n{separator}]*)'

    used = [cell(match.columns.get(position)) for position in range(header.width)]
    row = separator.join([*used, *[" *"] * (len(header.cells) - header.width)])
    return rf"\A(?:{row}\r?\n)*\z"


def _blocks(stream: IO[bytes], titles: int) -> Iterator[bytes]:
    """Whole lines of ASCII, a few megabytes at a time."""
    for _ in range(titles):
        line = stream.readline(limits.LINE_CHARACTERS)
        if not line.endswith(b"\n") or b"\r" in line[:-2]:
            raise NotPlain
    stretch = limits.LINE_CHARACTERS // 2
    while block := stream.read(BLOCK) + stream.readline(limits.LINE_CHARACTERS):
        if not block.endswith(b"\n"):
            block += b"\n"
        has_short_lines = all(block.find(b"\n", n, n + stretch) >= 0 for n in range(0, len(block), stretch))
        if not (has_short_lines and block.isascii()) or b"\0" in block:
            raise NotPlain
        yield block
