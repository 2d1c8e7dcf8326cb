"""The archive: a zip of tables and files, with a manifest that holds the SHA-256 of each."""

import hashlib
import json
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel, ValidationError

from mitigation.core import storage
from mitigation.rules.errors import Refusal

FORMAT = 1
MANIFEST, MANIFEST_CHECKSUM = "manifest.json", "manifest.sha256"
TABLES, FILES = "tables/", "files/"
_UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)


class Table(BaseModel):
    columns: list[str]
    rows: int = 0
    # The highest id ever given out, which may be that of a deleted row.
    last_id: int | None = None


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    made_at: AwareDatetime
    key_fingerprint: str
    migrations: list[tuple[str, str]]
    tables: dict[str, Table] = {}
    checksums: dict[str, str] = {}
    # Documents and market files that a row named and the store did not have.
    lacking: list[str] = []

    @property
    def files(self) -> list[str]:
        return [name.removeprefix(FILES) for name in self.checksums if name.startswith(FILES)]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def table_member(table: str) -> str:
    return f"{TABLES}{table}.jsonl"


class Writer:
    def __init__(self, zipped: ZipFile) -> None:
        self._zipped = zipped
        self.checksums: dict[str, str] = {}

    def add(self, name: str, chunks: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        with self._zipped.open(name, "w", force_zip64=True) as member:
            for chunk in chunks:
                digest.update(chunk)
                member.write(chunk)
        self.checksums[name] = digest.hexdigest()

    def finish(self, manifest: Manifest) -> None:
        manifest.checksums = dict(self.checksums)
        self.add(MANIFEST, [manifest.model_dump_json(indent=1).encode()])
        self.add(MANIFEST_CHECKSUM, [self.checksums[MANIFEST].encode()])


@contextmanager
def writing(path: Path) -> Iterator[Writer]:
    """Only its owner can ever read the file, and it gets its name once it has been read back whole."""
    if path.exists():
        raise Refusal(f"{path} exists, and a backup never replaces a file. Choose another name.")
    with storage.unfinished_file(path.parent, f"{path.name}.", ".unfinished") as file:
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as zipped:
            yield Writer(zipped)
        file.flush()
        os.fsync(file.fileno())
        with reading(Path(file.name)):
            os.link(file.name, path)
    storage.flush_names(path.parent)


class Reader:
    def __init__(self, zipped: ZipFile, manifest: Manifest) -> None:
        self._zipped, self.manifest = zipped, manifest

    def table(self, name: str) -> IO[bytes]:
        return self._zipped.open(table_member(name))

    def file(self, path: str) -> bytes:
        return self._zipped.read(FILES + path)


@contextmanager
def reading(path: Path) -> Iterator[Reader]:
    """Entered only once every part has matched its checksum."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}.") from None
    with file:
        try:
            zipped = ZipFile(file)
        except _UNREADABLE:
            raise Refusal(f"{path} is not a backup, or it has been cut short.") from None
        yield Reader(zipped, _checked(zipped, path))


def _checked(zipped: ZipFile, path: Path) -> Manifest:
    def damaged(name: str) -> Refusal:
        return Refusal(f"{path} is damaged: {name} is missing or does not match its checksum.")

    try:
        text = zipped.read(MANIFEST)
        if hashlib.sha256(text).hexdigest().encode() != zipped.read(MANIFEST_CHECKSUM):
            raise damaged(MANIFEST)
        if (found := json.loads(text)["format"]) != FORMAT:
            raise Refusal(
                f"{path} is in format {found}, and this release reads format {FORMAT}. Upgrade first."
            )
        manifest = Manifest.model_validate_json(text)
    except (*_UNREADABLE, ValidationError):
        raise damaged(MANIFEST) from None
    for name in dict.fromkeys([*map(table_member, manifest.tables), *manifest.checksums]):
        try:
            with zipped.open(name) as member:
                is_whole = checksum(member) == manifest.checksums[name]
        except _UNREADABLE:
            is_whole = False
        if not is_whole:
            raise damaged(name)
    return manifest


def checksum(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := file.read(1 << 20):
        digest.update(chunk)
    return digest.hexdigest()
