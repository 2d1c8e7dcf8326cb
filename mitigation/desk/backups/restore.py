"""Restoring a backup into an empty installation: all of it in one transaction, or none."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.contrib.auth.models import Permission
from django.contrib.contenttypes.models import ContentType
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import DatabaseError, connection, transaction

from mitigation.core import storage
from mitigation.desk.backups import archive, schema, tables
from mitigation.desk.backups.archive import Manifest, Reader
from mitigation.jobs.registry import Progress, no_progress
from mitigation.rules.errors import Refusal

# `migrate` fills these by itself. The backup's rows take their place, since other rows may point to them.
FILLED_BY_MIGRATE = [Permission._meta.db_table, ContentType._meta.db_table]


def restore(path: Path, progress: Progress = no_progress) -> Manifest:
    progress(0, 1, "Checking the archive")
    with (
        archive.reading(path) as reader,
        storage.refusing("The files could not be stored: {cause}. Nothing was restored."),
    ):
        manifest = reader.manifest
        if unknown := schema.unknown(manifest.migrations):
            raise Refusal(
                f"{path} was made by release {manifest.release}, with a migration that this one lacks "
                f"({'.'.join(unknown[0])}). Upgrade first."
            )
        with _all_or_nothing() as written:
            _require_empty(manifest)
            progress(0, 1, "Making the tables")
            schema.build(manifest.migrations)
            _fill_tables(reader, progress)
            _store_files(reader, written, progress)
            progress(0, 1, "Bringing the tables up to this release")
            schema.upgrade()
    return manifest


@contextmanager
def _all_or_nothing() -> Iterator[list[str]]:
    """Yields a list for the paths of the files stored, which a rollback would not remove."""
    written: list[str] = []
    try:
        # SQLite lets a transaction change tables only if its checks were turned off beforehand.
        with connection.constraint_checks_disabled(), transaction.atomic(durable=True):
            yield written
    except BaseException:
        ContentType.objects.clear_cache()
        # A storage that is down must not hide the first error. The next restore takes over what is left.
        with suppress(Exception):
            for path in written:
                default_storage.delete(path)
        raise


def _require_empty(manifest: Manifest) -> None:
    """Files that the backup holds may be there already, from a restore that was killed."""
    used = [
        f"rows in its table {name}"
        for name in tables.names()
        if name not in FILLED_BY_MIGRATE and tables.count(name)
    ]
    used += [f"the file {path}" for path in sorted(set(storage.every_path()) - set(manifest.files))]
    if used:
        raise Refusal(
            f"This installation is not empty: it has {used[0]}. Nothing was restored. "
            "Restore into a new database and an empty file store, before any server or worker is started."
        )


def _fill_tables(reader: Reader, progress: Progress) -> None:
    held, stored = tables.names(), reader.manifest.tables
    for name in FILLED_BY_MIGRATE:
        tables.empty(name)
    for done, (name, table) in enumerate(stored.items()):
        progress(done, len(stored), "Restoring the database")
        if name not in held or set(tables.describe(name).columns) != set(table.columns):
            raise Refusal(
                f"The backup’s table {name} is not as its migrations make it. Nothing was restored."
            )
        with _refused_as(f"a row of {name}"), reader.table(name) as lines:
            tables.fill(name, table, lines)
    with _refused_as("a row that points to one that is missing"):
        connection.check_constraints()


@contextmanager
def _refused_as(what: str) -> Iterator[None]:
    """SQLite keeps text that is too long, or holds a NUL, and PostgreSQL does not."""
    try:
        yield
    except DatabaseError as error:
        raise Refusal(f"Nothing was restored. The database refused {what}: {error}") from error


def _store_files(reader: Reader, written: list[str], progress: Progress) -> None:
    paths = reader.manifest.files
    for done, path in enumerate(paths):
        progress(done, len(paths), "Restoring files")
        if default_storage.exists(path):
            with default_storage.open(path) as file:
                if archive.checksum(file) == reader.manifest.checksums[archive.FILES + path]:
                    continue
            raise Refusal(f"This installation has another file at {path}. Nothing was restored.")
        written.append(path)
        default_storage.save(path, ContentFile(reader.file(path)))
