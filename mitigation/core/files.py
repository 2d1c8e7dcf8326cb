"""Immutable files, named by their content."""

import hashlib
from io import BytesIO
from pathlib import PurePosixPath

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from mitigation.rules.errors import Refusal


def keep(folder: str, content: bytes, suffix: str = "") -> str:
    """Store the content once and return its path. Nothing is ever overwritten."""
    digest = hashlib.sha256(content).hexdigest()
    path = f"{folder}/{digest[:2]}/{digest}{suffix}"
    try:
        # A write that was cut short leaves a smaller file; the storage then picks a new name.
        if default_storage.exists(path) and default_storage.size(path) == len(content):
            return path
        return default_storage.save(path, ContentFile(content))
    except OSError as error:
        raise Refusal(f"A file could not be stored: {error.strerror}. Nothing was changed.") from error


def checksum(path: str) -> str:
    """The SHA-256 that a kept file was stored under."""
    return PurePosixPath(path).name[:64]


def read(path: str) -> bytes:
    with default_storage.open(path) as file:
        return bytes(file.read())


def keep_frame(folder: str, frame: pl.DataFrame) -> str:
    buffer = BytesIO()
    frame.rechunk().write_parquet(buffer, statistics=False)
    return keep(folder, buffer.getvalue(), ".parquet")


def read_frame(path: str) -> pl.DataFrame:
    return pl.read_parquet(read(path))
