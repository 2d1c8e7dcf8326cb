"""Finding the header among a grid's first rows, and the layout that it belongs to."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from mitigation.market.reading.cells import Style, simplified
from mitigation.market.reading.grids import PADDING, Body, Grid, HeadRow
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.problems import FileReport, Unreadable, quoted
from mitigation.rules import wording


class NoTable(Unreadable):
    """Nothing in the grid resembles a known layout."""


@dataclass(frozen=True)
class Match:
    layout: Layout
    header: HeadRow
    first_line: int
    # The column at each position of the header.
    columns: dict[int, Column]

    @cached_property
    def missing(self) -> list[str]:
        found = {column.heading for column in self.columns.values()}
        return [column.heading for column in self.layout.required if column.heading not in found]

    @property
    def ignored(self) -> tuple[str, ...]:
        others = (cell.strip(PADDING) for n, cell in enumerate(self.header.cells) if n not in self.columns)
        return tuple(filter(None, others))

    @property
    def rank(self) -> tuple[bool, int, int]:
        return not self.missing, len(self.columns), -len(self.missing)

    @property
    def body(self) -> Body:
        names = {position: column.name for position, column in self.columns.items()}
        is_ours = not self.layout.published_header
        return Body(self.header, self.first_line, names, is_ours, self.layout.counts_rows)


def recognise(grid: Grid, layouts: list[Layout], kind: str | None) -> Match:
    head = [row for row in grid.head() if row.width]
    if not head:
        raise NoTable("The file is empty.")
    split = [row for row in head if row.width > 1]
    matches = _with_header(split, layouts) or _without_header(split, layouts)
    if not matches:
        raise NoTable("No known header was found. File layouts lists those of market data.", head[0].line)
    match = _one_of(matches, head, grid.report, kind)
    if match.layout.refusal:
        raise Unreadable(match.layout.refusal, match.header.line)
    _check_headings(match, grid.report)
    _check_titles(match, split)
    return match


def _with_header(head: list[HeadRow], layouts: list[Layout]) -> list[Match]:
    """The layouts that fit best. Where none fits whole, the nearest, so that its lack can be named."""
    near = []
    for row in sorted(head, key=lambda row: row.line):
        # Rows of data are many, and mostly figures.
        headings = {n: simplified(cell) for n, cell in enumerate(row.cells) if re.search("[a-zA-Z]", cell)}
        for layout in layouts if len(headings) > 1 else []:
            match = Match(layout, row, row.line + row.lines, _columns(headings, layout))
            if len(match.columns) > 1 and 2 * len(match.missing) <= len(layout.required):
                near.append(match)
        if any(not match.missing for match in near):
            break
    best = max(near, key=lambda match: match.rank, default=None)
    return [match for match in near if best and (match.rank, match.header) == (best.rank, best.header)]


def _columns(headings: dict[int, str], layout: Layout) -> dict[int, Column]:
    known = layout.by_heading
    found = {position: known[heading] for position, heading in headings.items() if heading in known}
    for position, heading in headings.items() if len(found) < len(known) else ():
        if position not in found and heading in layout.by_cut_heading:
            begun = [column for column in layout.by_cut_heading[heading] if column not in found.values()]
            if len(begun) == 1:
                found[position] = begun[0]
    return found


def _without_header(head: list[HeadRow], layouts: list[Layout]) -> list[Match]:
    """Published layouts that the first row after any titles fits, cell by cell."""
    first = min((row.line for row in head if row.width > 3), default=None)
    matches = []
    # Amounts with commas can split a row into more cells than its own separator does.
    for row, layout in product((row for row in head if row.line == first and row.width > 3), layouts):
        if row.width <= len(layout.published_header) <= len(row.cells):
            columns = {layout.published_header.index(column.heading): column for column in layout.columns}
            if _is_data(row, columns):
                header = replace(row, cells=list(layout.published_header))
                matches.append(Match(layout, header, row.line, columns))
    return matches


def _is_data(row: HeadRow, columns: dict[int, Column]) -> bool:
    needed = {n: column for n, column in columns.items() if column.needs_value}
    return bool(needed) and all(n < row.width and _fits(row.cells[n], column) for n, column in needed.items())


def _fits(text: str, column: Column) -> bool:
    text, style = text.strip(PADDING), Style()
    column.cell.study([text], style)
    # Which way a doubtful value is meant is settled later, by the whole file.
    style.month_first, style.decimal_point = not style.day_first, not style.decimal_comma
    try:
        column.cell.read(text, style)
    except Unreadable:
        return False
    return bool(text)


def _check_titles(match: Match, head: list[HeadRow]) -> None:
    """Sorting a sheet can move its header down among the rows. Those above it would be lost as titles."""
    for row in head:
        is_above = row.line < match.header.line and row.separator == match.header.separator
        if is_above and row.width >= len(match.layout.required) and _is_data(row, match.columns):
            cause = f"This row holds data, but is above the header on line {match.header.line}."
            raise Unreadable(f"{cause} Move the header to the top.", row.line)


def _one_of(matches: list[Match], head: list[HeadRow], report: FileReport, kind: str | None) -> Match:
    asked = [match for match in matches if match.layout.kind == kind]
    if len(matches) == 1:
        return matches[0]
    if told := _told_by_file(matches, head, report.file):
        if asked and asked != [told]:
            report.warn(f"The file shows itself to be {told.layout.title}, and was read as that.")
        return told
    if asked or matches[0].missing:
        return (asked or matches)[0]
    titles = " or ".join(match.layout.title for match in matches)
    kinds = tuple(match.layout.kind for match in matches)
    raise Unreadable(f"Neither the name nor the columns tell whether this is {titles}.", kinds=kinds)


def _told_by_file(matches: list[Match], head: list[HeadRow], name: str) -> Match | None:
    # The file's own name, then the zips around it. What a folder is called says nothing certain.
    *around, own = re.split(r"[/\\]", name.lower())
    for part in [own, *(part for part in reversed(around) if part.endswith(".zip"))]:
        named = [match for match in matches if match.layout.name_mark and match.layout.name_mark in part]
        if len(named) == 1:
            return named[0]
    text = "\n".join(" ".join(row.cells) for row in head if row.line >= matches[0].first_line)
    marked = (m for m in matches if m.layout.content_mark and re.search(m.layout.content_mark, text))
    return next(marked, None)


def _check_headings(match: Match, report: FileReport) -> None:
    line, columns = match.header.line, list(match.columns.values())
    if match.missing:
        raise Unreadable(
            f"This looks like {match.layout.title}, but its header lacks {wording.series(match.missing)}.",
            line,
        )
    if twice := [column.heading for column in match.layout.columns if columns.count(column) > 1]:
        raise Unreadable(f"The header has {wording.series(twice)} more than once.", line)
    published = set(map(simplified, match.layout.published_header))
    unused = []
    for position, cell in enumerate(match.header.cells):
        column, heading = match.columns.get(position), simplified(cell)
        if column is None and heading and heading not in published:
            unused.append(quoted(cell.strip()))
        elif column and (column.optional or not published) and heading != simplified(column.heading):
            report.warn(f"{quoted(cell)} was taken for {column.heading}.", line)
    if unused:
        # A misspelt optional column would otherwise vanish without a word.
        report.warn(f"Not in the layout, and left out: {wording.series(unused[:20])}.", line)
