"""A folder in which a file is either whole or absent, and what is common to it and S3."""

import logging
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage, default_storage

from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)

_UNFINISHED = ".unfinished-"


class FolderStorage(FileSystemStorage):
    """A file gets its name only once it is all on the disk, so a full disk or a kill leaves no part of one."""

    waits_for_disk = True

    def _save(self, name: str, content: "File[Any]") -> str:
        folder = Path(self.path(name)).parent
        folder.mkdir(parents=True, exist_ok=True, mode=self.directory_permissions_mode or 0o777)
        with unfinished_file(folder) as unfinished:
            unfinished.writelines(content.chunks())
            unfinished.flush()
            if self.waits_for_disk:
                os.fsync(unfinished.fileno())
            if self.file_permissions_mode is not None:
                Path(unfinished.name).chmod(self.file_permissions_mode)
            while True:
                # A link, unlike a rename, never replaces a file.
                with suppress(FileExistsError):
                    os.link(unfinished.name, self.path(name))
                    break
                name = self.get_available_name(name)
        if self.waits_for_disk:
            flush_names(folder)
        return name


class DisposableStorage(FolderStorage):
    """For files that can be made again. A power cut may lose the latest."""

    waits_for_disk = False


@contextmanager
def unfinished_file(folder: Path, prefix: str = _UNFINISHED, suffix: str = "") -> Iterator[IO[bytes]]:
    """Gone afterwards, even where closing it fails, as on a full disk. `tempfile` alone would leave it then."""
    with tempfile.NamedTemporaryFile(dir=folder, prefix=prefix, suffix=suffix, delete=False) as file:
        try:
            yield file
        finally:
            Path(file.name).unlink(missing_ok=True)


def flush_names(folder: Path) -> None:
    """Until then a power cut can lose a new file's name. Windows and some network disks cannot do it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def refusing(message: str) -> Iterator[None]:
    """Turn a failure of the storage into a refusal. `{cause}` in the message names no path or bucket."""
    try:
        yield
    except OSError as error:
        cause = error.strerror or type(error).__name__
        logger.error("A file could not be read or written: %s", cause)
        raise Refusal(message.replace("{cause}", cause)) from error


def every_path(folder: str = "") -> Iterator[str]:
    try:
        folders, names = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(names) if not name.startswith(_UNFINISHED))
    # A mounted disk has a folder of its own, which only root can read.
    for name in sorted(set(folders) - {"lost+found"}):
        yield from every_path(f"{folder}{name}/")
