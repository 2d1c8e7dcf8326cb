"""The kinds of document that are accepted, and how each is told by its content."""

from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from pathlib import PurePath
from zipfile import BadZipFile, ZipFile

from mitigation.rules.errors import Refusal

_OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


@dataclass(frozen=True)
class FileType:
    name: str
    matches: Callable[[bytes], bool]


def _begins_with(signature: bytes) -> Callable[[bytes], bool]:
    return lambda content: content.startswith(signature)


def _is_pdf(content: bytes) -> bool:
    return content[:1024].removeprefix(BOM_UTF8).lstrip().startswith(b"%PDF")


def _is_text(content: bytes) -> bool:
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return "\0" not in content.decode("utf-16", errors="replace")
    return b"\0" not in content and not _is_pdf(content)


def _parts(content: bytes) -> list[str]:
    """A zip file's list of names. Nothing is unpacked."""
    if not content.startswith(b"PK"):
        return []
    try:
        with ZipFile(BytesIO(content)) as zipped:
            return [name.lower() for name in zipped.namelist()]
    except (BadZipFile, NotImplementedError, ValueError):
        return []


def _is_office(folder: str) -> Callable[[bytes], bool]:
    def matches(content: bytes) -> bool:
        own = [part for part in _parts(content) if part.startswith(folder)]
        return bool(own) and not any(part.endswith("vbaproject.bin") for part in own)

    return matches


_JPEG = FileType("a JPEG image", _begins_with(b"\xff\xd8\xff"))
TYPES = {
    ".pdf": FileType("a PDF", _is_pdf),
    ".xlsx": FileType("an Excel workbook without macros or a password", _is_office("xl/")),
    ".xls": FileType("an Excel 97 workbook", _begins_with(_OLD_OFFICE)),
    ".csv": FileType("plain text", _is_text),
    ".txt": FileType("plain text", _is_text),
    ".docx": FileType("a Word document without macros or a password", _is_office("word/")),
    ".eml": FileType("an e-mail", _is_text),
    ".msg": FileType("an Outlook message", _begins_with(_OLD_OFFICE)),
    ".png": FileType("a PNG image", _begins_with(b"\x89PNG\r\n\x1a\n")),
    ".jpg": _JPEG,
    ".jpeg": _JPEG,
    ".zip": FileType("a zip file with something in it", lambda content: bool(_parts(content))),
}


def require_accepted(name: str, content: bytes) -> None:
    claimed = TYPES.get(PurePath(name).suffix.lower())
    if claimed is None:
        raise Refusal(f"{name} is not a kind of file that is accepted. Use {', '.join(TYPES)}.")
    if not claimed.matches(content):
        raise Refusal(
            f"{name} is not {claimed.name}, as its name says. Save it as one from its own program, and choose it again."
        )
