"""From bytes to lines of text."""

import codecs
import re
from collections.abc import Iterator
from io import TextIOWrapper

from mitigation.market.reading import limits
from mitigation.market.reading.problems import FileReport, Unreadable, quoted
from mitigation.market.reading.sources import Source

BLOCK = 4 * 1024**2
# UTF-32's little-endian mark begins with UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_WESTERN = re.compile(
    # UTF-8 beside other bytes.
    r"[\xc2-\xdf][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}"
    # A run of letters from another alphabet.
    r"|[\x80-\x9f\xa1-\xff]{4}"
    # What Windows-1252 lacks or nobody types, but Shift-JIS and the code pages of DOS and old Macs are full of.
    r"|[\x81-\x84\x87-\x89\x8b\x8d\x8f\x90\x98\x9d]|[a-z][\x8a\x8c\x8e\x9f]"
)
ACCENTED = re.compile(r"[a-zA-Z]{0,20}[\x80-\x9f\xa1-\xff][a-zA-Z\x80-\xff]{0,20}")
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
MIXED = "The text is neither all UTF-8 nor Windows-1252. Save the file as CSV UTF-8."
LONG_LINE = f"The line is longer than {limits.LINE_CHARACTERS:,} characters."
NOT_TEXT = "This is not a CSV, xlsx or zip file, or it is damaged. Save the table as CSV UTF-8 or xlsx."


def encoding_of(source: Source, report: FileReport) -> str:
    with source.open() as stream:
        start = stream.read(400)
    if start.startswith(OLD_EXCEL):
        raise Unreadable("This is an old-style or password-protected workbook. Save it as plain xlsx.")
    wide = _wide_encoding(start)
    if _decodes_as(source, wide or "utf-8"):
        return wide or "utf-8"
    if wide:
        raise Unreadable(NOT_TEXT)
    _check_western(source, report)
    return "cp1252"


def _decodes_as(source: Source, encoding: str) -> bool:
    """The same pass refuses too many lines, before any of them is held."""
    decoder, feeds, returns = codecs.getincrementaldecoder(encoding)(), 0, 0
    with source.open() as stream:
        try:
            while block := stream.read(BLOCK):
                text = decoder.decode(block)
                if "\0" in text:
                    raise Unreadable(NOT_TEXT)
                if len(block) == BLOCK and "\n" not in text and "\r" not in text:
                    raise Unreadable(LONG_LINE, max(feeds, returns) + 1)
                feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
                _check_count(max(feeds, returns))
            decoder.decode(b"", final=True)
        except UnicodeError:
            return False
    return True


def _check_western(source: Source, report: FileReport) -> None:
    line, example = 1, None
    for lines in blocks_of_lines(source, "latin-1"):
        text = "\n".join(lines)
        if odd := NOT_WESTERN.search(text):
            raise Unreadable(MIXED, line + text.count("\n", 0, odd.start()))
        if not example and not text.isascii():
            example = next(
                filter(None, (not each.isascii() and ACCENTED.search(each) for each in lines)), None
            )
        line += len(lines)
    advice = (
        f" Check names such as {quoted(example[0].encode('latin-1').decode('cp1252'))}." if example else ""
    )
    report.warn(f"The file is not UTF-8, and was read as Windows-1252.{advice}")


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
        raise Unreadable(LONG_LINE, line)
    _check_count(lines_before + len(lines))


def _check_count(lines: int) -> None:
    if lines > limits.ROWS:
        raise Unreadable(f"The file has more than {limits.ROWS:,} lines. Import it in parts.")
