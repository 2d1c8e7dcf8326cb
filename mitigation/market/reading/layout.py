"""A layout says which columns a kind of file has, and what its rows must satisfy."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import compress

import polars as pl

from mitigation.market.reading.cells import Cell, simplified
from mitigation.market.reading.problems import Cause, FileReport

SHORTEST_CUT_HEADING = 4

# Which rows are refused, under which heading, and why.
Fault = tuple[pl.Expr, str, Cause]


@dataclass(frozen=True)
class Column:
    heading: str
    cell: Cell
    help: str = ""
    example: str = ""
    _: KW_ONLY
    # The column's name once read, where its unit changes or the heading is not ours.
    into: str = ""
    # An optional column may be empty, or left out.
    optional: bool = False
    may_be_empty: bool = False

    @property
    def name(self) -> str:
        return self.into or self.heading

    @property
    def needs_value(self) -> bool:
        return not (self.optional or self.may_be_empty)


@dataclass
class Table:
    """The typed rows of one file or sheet, each with its `line`."""

    layout: "Layout"
    rows: pl.DataFrame
    report: FileReport
    # The names of the optional columns that the file leaves out. They are in `rows`, empty.
    absent: frozenset[str]
    # Rows with a value that could not be read are counted here, but are not in `rows`.
    rows_in_file: int
    # The headings that no column was read from.
    ignored: tuple[str, ...] = ()

    def refuse(self, where: pl.Expr, heading: str, cause: Cause) -> None:
        self.refuse_each([(where, heading, cause)])

    def refuse_each(self, faults: list[Fault]) -> None:
        """One pass looks for them all."""
        found = self.rows.select(where.any().alias(str(n)) for n, (where, _, _) in enumerate(faults)).row(0)
        for where, heading, cause in compress(faults, found):
            self.report.refuse_rows(self.rows.filter(where), heading, cause)


def as_read(table: Table) -> pl.DataFrame:
    return table.rows


@dataclass(frozen=True)
class Layout:
    kind: str
    title: str
    about: str
    columns: list[Column]
    _: KW_ONLY
    # Checks rows as wholes, and gives them the shape in which they are kept, `line` included.
    # That of a published layout may run in a thread, and must not use the database.
    finish: Callable[[Table], pl.DataFrame] = as_read
    # Checks what must hold across all of an import's files of this layout.
    check_together: Callable[[list[Table]], None] | None = None
    # Someone else's layout: its whole header in order, by which a file that has lost it is still read.
    published_header: tuple[str, ...] = ()
    # Between layouts with the same columns: a word in the file's name, or a pattern in its first rows.
    name_mark: str = ""
    content_mark: str = ""
    # Why a layout that is recognised must not be used.
    refusal: str = ""
    # Filled in with a spreadsheet, which numbers a row once however many lines its cells run over.
    counts_rows: bool = False

    @cached_property
    def by_heading(self) -> dict[str, Column]:
        return {simplified(column.heading): column for column in self.columns}

    @cached_property
    def by_cut_heading(self) -> dict[str, list[Column]]:
        """The columns that each beginning of a heading could stand for."""
        begun: dict[str, list[Column]] = {}
        for heading, column in self.by_heading.items():
            for length in range(SHORTEST_CUT_HEADING, len(heading) + 1):
                begun.setdefault(heading[:length], []).append(column)
        return begun

    @cached_property
    def required(self) -> list[Column]:
        return [column for column in self.columns if not column.optional]
