"""From a grid's text to typed columns.

A column repeats few values many times, so each distinct text is read once and Polars spreads the results.
"""

import re
from typing import Any

import polars as pl

from mitigation.market.reading.cells import Remarked, Style
from mitigation.market.reading.grids import PADDING, Grid
from mitigation.market.reading.headers import Match
from mitigation.market.reading.layout import Column, Table
from mitigation.market.reading.problems import LINE, FileReport, Unreadable, quoted

NOTHING = {"n/a", "na", "null", "none", "nan"}
SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|#+)")
DATE_IN_NAME = re.compile(r"(?<!\d)(20\d\d)-?(\d\d)-?(\d\d)(?!\d)[^/\\]*$")


def typed_table(grid: Grid, match: Match) -> Table:
    columns = list(match.columns.values())
    cells = _cells(grid, match)
    texts = {column.name: _distinct(cells[column.name]) for column in columns}
    cells = cells.select(pl.all().to_physical()).rechunk()
    rows_with_filler = cells.height
    cells = cells.filter(~_is_filler(texts, match))
    if cells.height < rows_with_filler:
        texts = {name: {code: texts[name][code] for code in cells[name].unique()} for name in texts}

    style = _style_of(grid.report.file, match)
    for column in columns:
        column.cell.study(texts[column.name].values(), style)
    typed, is_sound = [cells[LINE]], pl.repeat(True, cells.height, eager=True)
    for column in columns:
        values, is_read = _read_column(column, cells, texts[column.name], style, grid.report)
        typed.append(values)
        is_sound &= is_read

    absent = [column for column in match.layout.columns if column not in columns]
    rows = pl.DataFrame(typed).with_columns(pl.lit(None, c.cell.dtype).alias(c.name) for c in absent)
    names = frozenset(column.name for column in absent)
    return Table(match.layout, rows.filter(is_sound), grid.report, names, cells.height)


def _cells(grid: Grid, match: Match) -> pl.DataFrame:
    """Cells as codes into the file's distinct texts, in a fraction of the memory that text would take."""
    coded = pl.Categorical(pl.Categories.random())
    schema = pl.Schema({**dict.fromkeys(match.body.names.values(), coded), LINE: pl.Int64()})
    blocks = [
        block.with_columns(pl.exclude(LINE).fill_null("").cast(coded)) for block in grid.body(match.body)
    ]
    return pl.concat([schema.to_frame(), *blocks])


def _distinct(cells: pl.Series) -> dict[int, str]:
    distinct = cells.unique()
    # ="007" and '007 are how spreadsheets are told that a number is text.
    bare = (
        distinct.cast(pl.String).str.strip_chars(PADDING).str.replace(r"""^(?:="(.*)"|'([-\d].*))$""", "$1$2")
    )
    return dict(zip(distinct.to_physical().to_list(), bare.to_list(), strict=True))


def _is_filler(texts: dict[str, dict[int, str]], match: Match) -> pl.Expr:
    """Blank rows, and the header again where files were joined end to end."""

    def all_are(wanted: dict[str, str]) -> pl.Expr:
        codes = {name: [code for code, text in texts[name].items() if text == wanted[name]] for name in texts}
        if not all(codes.values()):
            return pl.lit(False)
        return pl.all_horizontal(pl.col(name).is_in(codes[name]) for name in texts)

    header = {column.name: match.header.cells[n].strip(PADDING) for n, column in match.columns.items()}
    return all_are(dict.fromkeys(texts, "")) | all_are(header)


def _style_of(file: str, match: Match) -> Style:
    named = DATE_IN_NAME.search(file)
    return Style(
        separator=match.header.separator,
        is_published=bool(match.layout.published_header),
        named_date=tuple(map(int, named.groups())) if named and match.layout.published_header else (),
    )


def _read_column(
    column: Column, cells: pl.DataFrame, texts: dict[int, str], style: Style, report: FileReport
) -> tuple[pl.Series, pl.Series]:
    """The column's values, and which of them could be read."""
    distinct = list(texts.items())
    plain = column.cell.read_plain(pl.Series(list(texts.values()), dtype=pl.String))
    values, faults, remarks = plain.to_list(), {}, {}
    for place in plain.is_null().arg_true().to_list():
        code, text = distinct[place]
        try:
            value = _read_cell(column, text, style)
        except Unreadable as fault:
            value, faults[code] = None, str(fault)
        if isinstance(value, Remarked):
            value, remarks[code] = value.value, value.remark
        values[place] = value

    codes = cells[column.name]
    is_faulty = codes.is_in(list(faults))
    if faults:
        report.refuse_rows(cells.filter(is_faulty), column.heading, lambda row: faults[row[column.name]])
    if remarks:
        remarked = cells.filter(codes.is_in(list(remarks)))
        report.warn_rows(remarked, column.heading, lambda row: remarks[row[column.name]], most=1)
    places = pl.zeros(max(texts, default=0) + 1, pl.UInt32, eager=True).scatter(
        list(texts), range(len(texts))
    )
    return pl.Series(column.name, values, column.cell.dtype).gather(places.gather(codes)), ~is_faulty


def _read_cell(column: Column, text: str, style: Style) -> Any:
    if not column.needs_value and (not text or text.lower() in NOTHING):
        return None
    if not text:
        raise Unreadable("The cell is empty, and needs a value.")
    if text[0] == "#" and SPREADSHEET_ERROR.fullmatch(text):
        raise Unreadable(f"{quoted(text)} is a spreadsheet's error, not a value.")
    return column.cell.read(text, style)
