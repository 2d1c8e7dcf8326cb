"""The XML of a workbook's sheets, for what the reader of their cells does not tell.

That reader gives #N/A as an empty cell and 9.5% as 0.095, and takes whatever memory a sheet asks for.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import IO

from mitigation.market.reading.problems import Unreadable

BLOCK = 1024**2
LONGEST_ROW = 16 * BLOCK
NOT_CALCULATED = "#NOT CALCULATED"
DAMAGED = "The workbook is damaged. Open it and save it again."
TOO_LARGE = "The workbook is too large. Save the table as CSV."


def _xml(pattern: str) -> re.Pattern[bytes]:
    """Some programs give every tag a prefix, or use the other quotation mark."""
    return re.compile(
        re.sub(r"(?<!\?P)<(/?)(?=[a-z])", r"<\1(?:\\w+:)?", pattern).replace('"', "[\"']").encode()
    )


ADDRESS = _xml(r'<c\s[^<>]*?\br="([A-Za-z]{1,7})(\d{1,10})"[^<>]*(?<!/)>')
UNADDRESSED = _xml(r"<c(?:\s(?![^<>]*\br=)[^<>]*)?/?>")
ROW = _xml(r'<row\b(?:[^<>]*?\br="(\d{1,10})")?')
SHARED_TEXT = _xml(r't="s"[^<>]*>\s*<v>(\d{1,9})<')
TEXT_END = _xml(r"</si>|<si\s*/>")
STATED_TEXTS = _xml(r'uniqueCount\s*=\s*"\+?(\d{1,30})"')
MERGED = _xml(r'<mergeCell\s+ref="([A-Z]+(\d{1,9}):[A-Z]+(\d{1,9}))"')
CELL = _xml(
    r"(?P<tag><c)(?P<attributes>(?:\s[^<>]*)?)(?<!/)>\s*(?P<formula><f\b[^<>]*(?:/>|(?<!/)>[^<]*</f>)\s*)?"
    r"(?:(?:<v>(?P<value>[^<]*)</v>|<v\s*/>)\s*)?</c>"
)
ATTRIBUTE = re.compile(rb"""\s([ts])=["'](\w*)["']""")
NUMBER = re.compile(rb"-?\d{1,40}(?:\.\d{1,40})?(?:[eE][-+]?\d{1,3})?")
# An error, a formula, or a number with more digits than a spreadsheet keeps.
ODD_CELLS = [
    re.compile(sign)
    for sign in (rb"""t=["']e["']""", rb"<(?:\w+:)?f[ >]", rb"v>\d(?:\d{15}|[.\d]*[eE]\+?\d)")
]


def blocks(stream: IO[bytes], ending: bytes) -> Iterator[bytes]:
    """The XML in pieces that each end with a whole row or text."""
    rest = b""
    while block := stream.read(BLOCK):
        whole, end, rest = (rest + block).rpartition(ending)
        if len(rest) > LONGEST_ROW:
            raise Unreadable(TOO_LARGE)
        yield whole + end
    yield rest


@dataclass
class Extent:
    """What the blocks of one sheet have shown so far."""

    rows: int = 0
    columns: int = 0
    has_odd_cells: bool = False
    # Ranges merged over several rows, each with its first row.
    merged: list[tuple[str, int]] = field(default_factory=list)

    def add(self, block: bytes) -> None:
        if cells := ADDRESS.findall(block):
            letters, rows = map(set, zip(*cells, strict=True))
            self.rows = max(self.rows, *map(int, rows))
            self.columns = max(self.columns, *map(_column_number, letters))
        if UNADDRESSED.search(block):
            self._add_unaddressed(block)
        self.has_odd_cells = self.has_odd_cells or any(sign.search(block) for sign in ODD_CELLS)
        if b"mergeCell" in block:
            self.merged += [
                (name.decode(), int(top)) for name, top, end in MERGED.findall(block) if top != end
            ]

    def _add_unaddressed(self, block: bytes) -> None:
        """Such a cell follows the one before it, and such a row too."""
        parts = ROW.split(block)
        for number, row in zip([b"0", *parts[1::2]], parts[::2], strict=True):
            if cells := len(UNADDRESSED.findall(row)):
                self.rows = max(self.rows, int(number)) if number else self.rows + 1
                self.columns = max(self.columns, cells)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def as_shown(block: bytes, percent_styles: set[bytes]) -> bytes:
    """With each cell that would be misread turned into the text that a spreadsheet shows for it."""

    def rewritten(cell: re.Match[bytes]) -> bytes:
        text = _shown(cell, percent_styles)
        if text is None:
            return cell[0]
        prefix, others = cell["tag"][1:-1], ATTRIBUTE.sub(b"", cell["attributes"])
        return b'<%bc%b t="str"><%bv>%b</%bv></%bc>' % (prefix, others, prefix, text, prefix, prefix)

    return CELL.sub(rewritten, block)


def _shown(cell: re.Match[bytes], percent_styles: set[bytes]) -> bytes | None:
    attributes, value = dict(ATTRIBUTE.findall(cell["attributes"])), cell["value"] or b""
    kind = attributes.get(b"t", b"n")
    if kind == b"e":
        return value
    if cell["formula"] and not value and kind != b"str":
        return NOT_CALCULATED.encode()
    if kind != b"n" or not NUMBER.fullmatch(value):
        return None
    number = Decimal(value.decode())
    if attributes.get(b"s", b"0") in percent_styles:
        return f"{round(float(number.scaleb(2)), 9):.9f}%".encode()
    return f"{number:.14E}".encode() if number >= 10**15 else None
