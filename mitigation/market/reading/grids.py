"""A CSV file or a sheet as cells of text, before anything is known of what they mean."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import polars as pl

from mitigation.market.reading.problems import FileReport

# Spaces of every width, and the end-of-file character of old Windows programs.
PADDING = " \t\r\n\x1a\xa0\u2009\u200b\u202f"
# Below this many, Python is done before Polars has planned the work.
FEW = 200


@dataclass(frozen=True)
class HeadRow:
    """One of the first rows, which may be the header."""

    line: int
    cells: list[str]
    separator: str = ""
    # A heading that wraps takes several lines of a CSV file.
    lines: int = 1

    @cached_property
    def width(self) -> int:
        width = len(self.cells)
        while width and not self.cells[width - 1].strip(PADDING):
            width -= 1
        return width


@dataclass(frozen=True)
class Body:
    """Which cells to take from a grid."""

    header: HeadRow
    first_line: int
    # The name to give to the cells at each position.
    names: dict[int, str]
    allows_short_rows: bool
    counts_rows: bool


class Grid(Protocol):
    report: FileReport

    def head(self) -> list[HeadRow]:
        """The first rows, split in each way that they might be meant."""

    def body(self, body: Body) -> Iterator[pl.DataFrame]:
        """Frames of the named cells as text, with each row's line."""
