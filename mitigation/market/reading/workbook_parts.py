"""The parts of a workbook, looked over in little memory before its cells are read."""

import posixpath
import re
import shutil
from array import array
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

from mitigation.market.reading import limits, sheet_xml
from mitigation.market.reading.problems import Unreadable
from mitigation.market.reading.sheet_xml import DAMAGED, TOO_LARGE

LARGE_SHEET_BYTES = 20 * 1024**2
GLANCE_BYTES = 8192
BUILT_IN_PERCENT_FORMATS = {"9", "10"}
# In a number format, a sign in quotation marks or after a backslash is only printed.
LITERALS = re.compile(r'"[^"]*"|[\\_*].')


class Parts:
    """Refuses a workbook that is past the limits."""

    def __init__(self, archive: ZipFile) -> None:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise Unreadable(TOO_LARGE)
        self.archive = archive
        self.names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self.percent_styles = self._percent_styles()
        self.text_sizes = self._text_sizes()
        self.cells = self.text_bytes = 0
        self.merged: dict[str, list[tuple[str, int]]] = {}
        self.to_rewrite: set[str] = set()
        for name, part in self._sheets().items():
            extent = self._extent(part)
            self.merged[name] = extent.merged
            if extent.has_odd_cells or self.percent_styles:
                self.to_rewrite.add(part)

    def rewritten(self) -> bytes | None:
        """A copy that the reader of cells will not misread, if it needs one."""
        if not self.to_rewrite:
            return None
        content = BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as copy:
            for part in self.names.values():
                with self.archive.open(part) as old, copy.open(part, "w") as new:
                    for block in sheet_xml.blocks(old, b"row>") if part in self.to_rewrite else ():
                        new.write(sheet_xml.as_shown(block, self.percent_styles))
                    shutil.copyfileobj(old, new)
        return content.getvalue()

    def _index(self, name: str) -> ElementTree.Element:
        if name not in self.names:
            return ElementTree.Element("absent")
        if self.archive.getinfo(self.names[name]).file_size > limits.WORKBOOK_INDEX_BYTES:
            raise Unreadable(TOO_LARGE)
        try:
            return ElementTree.fromstring(self.archive.read(self.names[name]))
        except (ElementTree.ParseError, LookupError, ValueError):
            raise Unreadable(DAMAGED) from None

    def _sheets(self) -> dict[str, str]:
        targets = {
            link.get("Id"): link.get("Target", "") for link in self._index("xl/_rels/workbook.xml.rels")
        }
        sheets = {}
        for sheet in self._index("xl/workbook.xml").iterfind(".//{*}sheet"):
            link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
            path = posixpath.join("/xl", targets.get(link, "")).lower()
            part = self.names.get(path[1:]) or self.names.get(path.removeprefix("/xl/"))
            if not part or sheet.get("name", "") in sheets:
                raise Unreadable(DAMAGED)
            sheets[sheet.get("name", "")] = part
        return sheets

    def _percent_styles(self) -> set[bytes]:
        styles = self._index("xl/styles.xml")
        formats = BUILT_IN_PERCENT_FORMATS | {
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if "%" in LITERALS.sub("", each.get("formatCode", ""))
        }
        cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        return {b"%d" % number for number, style in cell_styles if style.get("numFmtId") in formats}

    def _text_sizes(self) -> "array[int]":
        sizes = array("I")
        if part := self.names.get("xl/sharedstrings.xml"):
            with self.archive.open(part) as stream:
                for block in sheet_xml.blocks(stream, b"si>"):
                    sizes.extend(map(len, sheet_xml.TEXT_END.split(block)[:-1]))
                    # The reader sets memory aside for as many texts as the workbook says that it has.
                    stated = map(int, sheet_xml.STATED_TEXTS.findall(block))
                    if max([len(sizes), *stated]) > limits.WORKBOOK_CELLS:
                        raise Unreadable(TOO_LARGE)
        return sizes

    def _extent(self, part: str) -> sheet_xml.Extent:
        if self.archive.getinfo(part).file_size > LARGE_SHEET_BYTES:
            self._glance_at(part)
        extent = sheet_xml.Extent()
        with self.archive.open(part) as stream:
            for block in sheet_xml.blocks(stream, b"row>"):
                extent.add(block)
                self._check_span(extent)
                # A text is saved once, but takes memory in every cell that has it.
                texts = list(map(int, sheet_xml.SHARED_TEXT.findall(block)))
                if max(texts, default=-1) >= len(self.text_sizes):
                    raise Unreadable(DAMAGED)
                self.text_bytes += sum(map(self.text_sizes.__getitem__, texts))
                if self.text_bytes > limits.WORKBOOK_BYTES:
                    raise Unreadable(TOO_LARGE)
        self.cells += extent.rows * extent.columns
        return extent

    def _glance_at(self, part: str) -> None:
        """The end of each block shows the least that a sheet spans, at the speed of unpacking."""
        extent = sheet_xml.Extent()
        with self.archive.open(part) as stream:
            for block in sheet_xml.blocks(stream, b"row>"):
                extent.add(block[-GLANCE_BYTES:])
                self._check_span(extent)

    def _check_span(self, extent: sheet_xml.Extent) -> None:
        if self.cells + extent.rows * extent.columns > limits.WORKBOOK_CELLS:
            raise Unreadable(
                f"The workbook spans more than {limits.WORKBOOK_CELLS:,} cells. Save the table as CSV."
            )
