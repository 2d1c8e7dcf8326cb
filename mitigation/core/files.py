"""Immutable files, named by their content."""

import hashlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import PurePosixPath

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse

from mitigation.core import storage
from mitigation.rules.errors import Refusal
from mitigation.rules.shortcuts import once_when_empty


class DamagedFile(Refusal):
    pass


def keep(folder: str, content: bytes, suffix: str = "") -> str:
    """Store the content once and return its path. Nothing is ever overwritten."""
    digest = hashlib.sha256(content).hexdigest()
    path = f"{folder}/{digest[:2]}/{digest}{suffix}"
    with storage.refusing("A file could not be stored: {cause}. Nothing was changed."):
        # If the file of that name has been damaged, the storage picks a new name.
        if default_storage.exists(path) and read(path) == content:
            return path
        return default_storage.save(path, ContentFile(content))


def checksum(path: str) -> str:
    """The SHA-256 that a kept file was stored under."""
    return PurePosixPath(path).name[:64]


def read(path: str) -> bytes:
    with default_storage.open(path) as file:
        return bytes(file.read())


def read_intact(path: str, name: str) -> bytes:
    try:
        with storage.refusing("cannot be read: {cause}"):
            content = read(path)
    except Refusal as refusal:
        is_missing = isinstance(refusal.__cause__, FileNotFoundError)
        raise DamagedFile(
            f"{name} {'is missing from the file store' if is_missing else refusal}."
        ) from refusal
    if hashlib.sha256(content).hexdigest() != checksum(path):
        raise DamagedFile(f"{name} is no longer as it was filed.")
    return content


def download(path: str, name: str) -> FileResponse:
    """Never shown in the browser's own window, and never served if it has changed."""
    return FileResponse(BytesIO(read_intact(path, name)), as_attachment=True, filename=name)


def faults(named_paths: Iterable[tuple[str, str]]) -> Iterator[str]:
    """A sound file is read once, however many records share it."""
    sound = set()
    for name, path in named_paths:
        if path not in sound:
            try:
                read_intact(path, name)
            except DamagedFile as damage:
                yield f"{damage} Its path is {path}."
            else:
                sound.add(path)


def keep_frame(folder: str, frame: pl.DataFrame) -> str:
    return keep(folder, _as_parquet(frame), ".parquet")


@once_when_empty
def _as_parquet(frame: pl.DataFrame) -> bytes:
    buffer = BytesIO()
    frame.rechunk().write_parquet(buffer, statistics=False)
    return buffer.getvalue()


def read_frame(path: str) -> pl.DataFrame:
    return read_frames([path])


def read_frames(paths: list[str]) -> pl.DataFrame:
    """Files with the same columns, one after another."""
    return pl.scan_parquet([read(path) for path in paths]).collect(engine="streaming")
