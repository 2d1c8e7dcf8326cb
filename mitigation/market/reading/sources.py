"""From paths, folders and zips to the single files in them."""

import shutil
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile
from typing import IO
from zipfile import BadZipFile, ZipFile

from mitigation.market.reading import limits
from mitigation.market.reading.problems import FileReport, FilesRefused, Problem, Report, Unreadable
from mitigation.market.reading.zips import TOO_MANY, open_member, opened_zip

ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
CLUTTER = {"__macosx", "thumbs.db", "desktop.ini", "icon\r"}
DOCUMENTS = {".md", ".pdf", ".doc", ".docx", ".rtf", ".png", ".jpg", ".jpeg", ".htm", ".html"}


@dataclass(frozen=True)
class Source:
    # As the user knows it, with the zips around it: "december.zip/20191201damlbmp_zone.csv".
    name: str
    size: int
    open: Callable[[], IO[bytes]]
    is_workbook: bool = False


@contextmanager
def reporting_faults(report: FileReport) -> Iterator[None]:
    """Note why a file could not be read, and go on to the next."""
    try:
        yield
    except Unreadable as error:
        report.refuse_whole(error)
    except (BadZipFile, EOFError, NotImplementedError, UnicodeDecodeError, zlib.error):
        report.refuse("The zip or workbook is damaged or cut short. Download or save it again.")
    except OSError as error:
        report.refuse(f"The file cannot be read: {error.strerror or error}.")


def on_disk(paths: Iterable[Path | str], report: Report) -> list[Source]:
    sources = []
    for path in map(Path, paths):
        found = {str(path): path}
        if path.is_dir():
            inside = {file.relative_to(path).as_posix(): file for file in sorted(path.rglob("*"))}
            found = {
                str(file): file
                for name, file in inside.items()
                if not file.is_dir() and _is_data(name, FileReport(report, str(file)))
            }
        for name, file in found.items():
            with reporting_faults(FileReport(report, name)):
                size = file.stat().st_size
                if not file.is_file():
                    raise Unreadable("This is not an ordinary file. Save it to disk first.")
                sources.append(Source(name, size, partial(_open_binary, file)))
    return sources


@contextmanager
def unpacked(sources: Iterable[Source], report: Report) -> Iterator[list[Source]]:
    """The sources with each zip replaced by its members, which can be opened until the block ends."""
    with ExitStack() as open_files:
        unpacker = _Unpacker(report, open_files)
        unpacker.add(list(sources), depth=0)
        yield unpacker.found


def _open_binary(path: Path) -> IO[bytes]:
    return path.open("rb")


def _is_data(name: str, report: FileReport) -> bool:
    path = PurePosixPath(name.lower().replace("\\", "/"))
    if any(part in CLUTTER or (part != ".." and part.startswith((".", "~$"))) for part in path.parts):
        return False
    if path.suffix in DOCUMENTS or path.name.startswith("readme"):
        report.warn("This is a document, not data. It was left out.")
        return False
    return True


class _Unpacker:
    def __init__(self, report: Report, open_files: ExitStack) -> None:
        self.report = report
        self.open_files = open_files
        self.found: list[Source] = []
        self.files = 0
        self.bytes = 0
        self.entries = 0
        self.spare_memory = limits.NESTED_BYTES_IN_MEMORY

    def add(self, sources: list[Source], depth: int) -> None:
        # zipfile yields no more than a member's stated size, so nothing need be unpacked to count it.
        for source in sources:
            self._count(source)
        for source in sources:
            with reporting_faults(FileReport(self.report, source.name)):
                self._add_one(source, depth)

    def _count(self, source: Source) -> None:
        self.files += 1
        self.bytes += source.size
        if source.size > limits.FILE_BYTES:
            cause = f"The file is larger than {limits.gigabytes(limits.FILE_BYTES)} unpacked."
        elif self.bytes > limits.TOTAL_BYTES:
            cause = f"The files come to more than {limits.gigabytes(limits.TOTAL_BYTES)} unpacked."
        elif self.files > limits.FILES:
            cause = f"There are more than {limits.FILES:,} files."
        else:
            return
        raise FilesRefused([Problem(source.name, f"{cause} Import the data in parts.")])

    def _add_one(self, source: Source, depth: int) -> None:
        with source.open() as stream:
            is_zip = stream.read(4) in ZIP_MARKS
        if not is_zip:
            self.found.append(source)
            return
        with ExitStack() as held:
            archive = self._open_zip(source, held, is_nested=depth > 0)
            if "xl/workbook.xml" in archive.namelist():
                self.found.append(replace(source, is_workbook=True))
            elif {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                raise Unreadable("This kind of document cannot be read. Save the table as CSV or xlsx.")
            elif depth >= limits.ZIP_DEPTH:
                raise Unreadable(f"Zips are nested more than {limits.ZIP_DEPTH} deep. Unpack the outer ones.")
            else:
                self.open_files.enter_context(held.pop_all())
                self.add(self._members(source, archive), depth + 1)

    def _open_zip(self, source: Source, held: ExitStack, *, is_nested: bool) -> ZipFile:
        if not is_nested:
            return held.enter_context(opened_zip(held.enter_context(source.open())))
        # Seeking in a compressed member unpacks it again from its start. A small copy stays in memory,
        # because a year of daily zips is more files than a process may have open.
        in_memory = source.size <= self.spare_memory
        self.spare_memory -= source.size * in_memory
        copy: IO[bytes] = held.enter_context(BytesIO() if in_memory else TemporaryFile())  # noqa: SIM115
        with source.open() as stream:
            shutil.copyfileobj(stream, copy)
        return held.enter_context(opened_zip(copy))

    def _members(self, source: Source, archive: ZipFile) -> list[Source]:
        self.entries += len(archive.infolist())
        if self.entries > limits.ZIP_ENTRIES:
            raise FilesRefused([Problem(source.name, TOO_MANY)])
        members = []
        for member in archive.infolist():
            name = f"{source.name}/{member.filename}"
            if not member.filename.endswith("/") and _is_data(member.filename, FileReport(self.report, name)):
                members.append(Source(name, member.file_size, partial(open_member, archive, member)))
        if not members:
            raise Unreadable("The zip holds no data files.")
        return members
