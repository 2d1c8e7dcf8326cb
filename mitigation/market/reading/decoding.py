"""From bytes to lines of text."""

import codecs
import re
from collections.abc import Iterator
from io import TextIOWrapper

from mitigation.market.reading import limits
from mitigation.market.reading.problems import FileReport, Unreadable
from mitigation.market.reading.sources import Source

BLOCK = 4 * 1024**2
# UTF-32's little-endian mark begins with UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# UTF-8 beside other bytes, a run of letters from another alphabet, or a byte that Windows-1252 lacks.
NOT_WESTERN = re.compile(
    r"[\xc2-\xdf][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}|[\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]"
)
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
NOT_TEXT = "This is not a CSV, xlsx or zip file, or it is damaged. Save the table as CSV UTF-8 or xlsx."


def encoding_of(source: Source, report: FileReport) -> str:
    with source.open() as stream:
        block = stream.read(BLOCK)
        if block.startswith(OLD_EXCEL):
            raise Unreadable("This is an old-style or password-protected workbook. Save it as plain xlsx.")
        if wide := _wide_encoding(block[:400]):
            return wide
        utf8 = codecs.getincrementaldecoder("utf-8")()
        try:
            while block and b"\0" not in block:
                utf8.decode(block)
                block = stream.read(BLOCK)
            utf8.decode(b"", final=True)
        except UnicodeDecodeError:
            _check_western(source)
            report.warn("The file is not UTF-8, and was read as Windows-1252. Check any accented names.")
            return "cp1252"
    return "utf-8"


def _check_western(source: Source) -> None:
    line = 1
    for lines in blocks_of_lines(source, "latin-1"):
        text = "\n".join(lines)
        if odd := NOT_WESTERN.search(text):
            cause = "The text is neither all UTF-8 nor Windows-1252. Save the file as CSV UTF-8."
            raise Unreadable(cause, line + text.count("\n", 0, odd.start()))
        line += len(lines)


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero half of each Latin letter.
    for encoding, halves in {"utf-16-le": start[1::2], "utf-16-be": start[::2]}.items():
        if halves.count(0) > 0.8 * len(halves):
            return encoding
    return None


def blocks_of_lines(source: Source, encoding: str, size: int = BLOCK) -> Iterator[list[str]]:
    """Whole lines without their ends, a few megabytes at a time."""
    lines_read = 0
    with TextIOWrapper(source.open(), encoding) as stream:
        try:
            while text := stream.read(size) + stream.readline(limits.LINE_CHARACTERS + 1):
                if "\0" in text:
                    raise Unreadable(NOT_TEXT)
                # Files that were joined end to end have a byte-order mark at each join.
                lines = text.replace("\ufeff", "").removesuffix("\n").split("\n")
                _check_size(lines, lines_read)
                lines_read += len(lines)
                yield lines
        except UnicodeError:
            raise Unreadable(NOT_TEXT) from None


def _check_size(lines: list[str], lines_before: int) -> None:
    longest = max(lines, key=len)
    if len(longest) > limits.LINE_CHARACTERS:
        line = lines_before + lines.index(longest) + 1
        raise Unreadable(f"The line is longer than {limits.LINE_CHARACTERS:,} characters.", line)
    if lines_before + len(lines) > limits.ROWS:
        raise Unreadable(f"The file has more than {limits.ROWS:,} lines. Import it in parts.")
