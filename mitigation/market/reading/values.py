"""From a grid's text to typed columns.

A column repeats few values many times, so each distinct text is read once and Polars spreads the results.
"""

import re
from collections.abc import Iterator
from typing import Any

import polars as pl

from mitigation.market.reading.cells import Cell, Remarked, Style
from mitigation.market.reading.grids import FEW, PADDING, Grid
from mitigation.market.reading.headers import Match
from mitigation.market.reading.layout import Column, Table
from mitigation.market.reading.problems import LINE, FileReport, Unreadable, quoted
from mitigation.market.reading.sheet_xml import NOT_CALCULATED

NOTHING = {"n/a", "na", "null", "none", "nan"}
SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)")
# ="007" and '007 are how spreadsheets are told that a number is text, and '=x is how an export says so.
MARKED_AS_TEXT = re.compile(r"""="(.*)"|'(\s*[-+=@].*|\d[^ ]*|\d+[-/.].*)""")
DATE_IN_NAME = re.compile(r"(?<!\d)(20\d\d)-?(\d\d)-?(\d\d)(?!\d)[^/\\]*$")


def typed_table(grid: Grid, match: Match) -> Table:
    coded = coding()
    blocks = [
        block.with_columns(pl.exclude(LINE).fill_null("").cast(coded)) for block in grid.body(match.body)
    ]
    schema = pl.Schema({**dict.fromkeys(match.body.names.values(), coded), LINE: pl.Int64()})
    return table_of(pl.concat(blocks or [schema.to_frame()]), match, grid.report)


def coding() -> pl.Categorical:
    """Cells as codes into one file's distinct texts, in a fraction of the memory that text would take."""
    return pl.Categorical(pl.Categories.random())


def table_of(cells: pl.DataFrame, match: Match, report: FileReport) -> Table:
    """A column of `cells` that is not coded text has been read already."""
    columns = list(match.columns.values())
    texts = {each.name: _distinct(each) for each in cells if isinstance(each.dtype, pl.Categorical)}
    cells = cells.select(pl.all().to_physical()).rechunk()
    rows_with_filler = cells.height
    for is_filler in _fillers(texts, match) if len(texts) == len(columns) else ():
        cells = cells.filter(~is_filler)
    if cells.height < rows_with_filler:
        texts = {name: {code: texts[name][code] for code in cells[name].unique()} for name in texts}

    style = _style_of(report.file, match)
    for column in columns:
        column.cell.study(texts.get(column.name, {}).values(), style)
    typed, faulty = [cells[LINE]], []
    for column in columns:
        if column.name not in texts:
            typed.append(cells[column.name])
            continue
        values, faults = _read_column(column, cells, texts[column.name], style, report)
        typed.append(values)
        faulty += [cells[column.name].is_in(faults)] if faults else []

    present = {column.name for column in columns}
    absent = [column for column in match.layout.columns if column.name not in present]
    rows = pl.DataFrame(typed + [pl.Series(c.name, dtype=c.cell.dtype).clear(cells.height) for c in absent])
    if faulty:
        rows = rows.filter(~pl.any_horizontal(faulty))
    names = frozenset(column.name for column in absent)
    return Table(match.layout, rows, report, names, cells.height, match.ignored)


def _distinct(cells: pl.Series) -> dict[int, str]:
    some = cells if len(cells) < FEW else cells.unique()
    texts = dict(zip(some.to_physical().to_list(), some.to_list(), strict=True))
    return {code: _bare(text.strip(PADDING)) for code, text in texts.items()}


def _bare(text: str) -> str:
    marked = text.startswith(("=", "'")) and MARKED_AS_TEXT.fullmatch(text)
    return (marked[1] or marked[2] or "").strip(PADDING) if marked else text


def _fillers(texts: dict[str, dict[int, str]], match: Match) -> Iterator[pl.Expr]:
    """Blank rows, and the header again where files were joined end to end."""
    header = {column.name: match.header.cells[n].strip(PADDING) for n, column in match.columns.items()}
    for wanted in (dict.fromkeys(texts, ""), header):
        if all(wanted[name] in texts[name].values() for name in texts):
            yield pl.all_horizontal(
                pl.col(name).is_in([code for code, text in texts[name].items() if text == wanted[name]])
                for name in texts
            )


def _style_of(file: str, match: Match) -> Style:
    named = DATE_IN_NAME.search(file)
    return Style(
        separator=match.header.separator,
        is_published=bool(match.layout.published_header),
        named_date=tuple(map(int, named.groups())) if named and match.layout.published_header else (),
    )


def _read_column(
    column: Column, cells: pl.DataFrame, texts: dict[int, str], style: Style, report: FileReport
) -> tuple[pl.Series, list[int]]:
    """The column's values, and the codes of the texts that could not be read."""
    values: dict[int, Any] = dict.fromkeys(texts)
    if len(texts) >= FEW:
        plain = column.cell.read_plain(pl.Series(list(texts.values()), dtype=pl.String))
        values = dict(zip(texts, plain.to_list(), strict=True))
    faults, remarks = {}, {}
    for code in [code for code, value in values.items() if value is None]:
        try:
            value = _read_cell(column, texts[code], style)
        except Unreadable as fault:
            value, faults[code] = None, str(fault)
        if isinstance(value, Remarked):
            value, remarks[code] = value.value, value.remark
        values[code] = value

    codes = cells[column.name]
    if faults:
        faulty = cells.filter(codes.is_in(list(faults)))
        report.refuse_rows(faulty, column.heading, lambda row: faults[row[column.name]])
    if remarks:
        remarked = cells.filter(codes.is_in(list(remarks)))
        report.warn_rows(remarked, column.heading, lambda row: remarks[row[column.name]], most=1)
    return _spread(values, codes, column.cell), list(faults)


def _spread(values: dict[int, Any], codes: pl.Series, cell: Cell) -> pl.Series:
    if len(codes) < FEW:
        return cell.series([values[code] for code in codes.to_list()]).alias(codes.name)
    places = pl.zeros(max(values) + 1, pl.UInt32, eager=True).scatter(list(values), range(len(values)))
    return cell.series(list(values.values())).gather(places.gather(codes)).alias(codes.name)


def _read_cell(column: Column, text: str, style: Style) -> Any:
    if not column.needs_value and (not text or text.lower() in NOTHING):
        return None
    if not text:
        raise Unreadable("The cell is empty, and needs a value.")
    if text == NOT_CALCULATED:
        raise Unreadable("The cell has a formula but no result. Open the workbook and save it again.")
    if text[0] == "#" and SPREADSHEET_ERROR.fullmatch(text):
        raise Unreadable(f"{quoted(text)} is a spreadsheet's error, not a value.")
    return column.cell.read(text, style)
