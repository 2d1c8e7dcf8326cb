"""Making a backup while the installation is in use.

A file is stored before the row that names it is committed, and never changes. So files listed after the
database's snapshot began include all that it names. Only an upload's files are ever deleted.
"""

from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from django.utils.crypto import salted_hmac

from mitigation.cases.models import Document
from mitigation.core import storage
from mitigation.desk.backups import archive, tables
from mitigation.desk.backups.archive import Manifest, Writer
from mitigation.desk.models import Process, SetupLink
from mitigation.jobs.registry import Progress, no_progress
from mitigation.market.models import DayFile, Upload
from mitigation.rules.errors import Refusal

# Whoever read a session's row could take the session over. The others describe what is running now.
LEFT_OUT = {model._meta.db_table for model in (Session, Process, SetupLink)}
SNAPSHOTS = 3


def back_up(path: Path, progress: Progress = no_progress) -> Manifest:
    if Upload._meta.db_table not in tables.names():
        raise Refusal("This database holds no installation. Check MITIGATION_DATA_DIR and DATABASE_URL.")
    if path.resolve().is_relative_to(Path(settings.MEDIA_ROOT).resolve()):
        raise Refusal(
            f"{path} is inside the file store, so the backup would copy itself. Choose another folder."
        )
    if not path.parent.is_dir():
        raise Refusal(f"No backup was made: there is no folder {path.parent}.")
    with storage.refusing(f"No backup was made at {path}: {{cause}}."), archive.writing(path) as writer:
        manifest, named = _add_database(writer, progress)
        paths = list(storage.every_path())
        for done, stored in enumerate(paths):
            progress(done, len(paths), "Copying files")
            _add_file(writer, stored)
        manifest.lacking = sorted(named - set(paths))
        writer.finish(manifest)
    return manifest


def key_fingerprint() -> str:
    """Tells whether two installations have the same secret key, without giving it away."""
    return salted_hmac("backup", "", algorithm="sha256").hexdigest()[:8]


def _add_database(writer: Writer, progress: Progress) -> tuple[Manifest, set[str]]:
    left = SNAPSHOTS
    while True:
        left -= 1
        with tables.snapshot():
            # An import that has just finished has deleted its upload, and a later snapshot holds its result.
            if _add_waiting_uploads(writer) or not left:
                return _add_tables(writer, progress), _named_files()


def _named_files() -> set[str]:
    return {path for model in (Document, DayFile) for path in model.objects.values_list("path", flat=True)}


def _add_waiting_uploads(writer: Writer) -> bool:
    waiting = Upload.objects.filter(result=None, discarded_at=None).values_list("files", flat=True)
    added = [_add_file(writer, file["path"]) for files in waiting for file in files]
    return all(added)


def _add_tables(writer: Writer, progress: Progress) -> Manifest:
    manifest = Manifest(
        release=version("mitigation-desk"),
        made_at=timezone.now(),
        key_fingerprint=key_fingerprint(),
        migrations=sorted(MigrationRecorder(connection).applied_migrations()),
    )
    names = [name for name in tables.names() if name not in LEFT_OUT]
    for done, name in enumerate(names):
        progress(done, len(names), "Copying the database")
        table = manifest.tables[name] = tables.describe(name)
        writer.add(archive.table_member(name), tables.lines(name, table))
    return manifest


def _add_file(writer: Writer, path: str) -> bool:
    """Returns whether the archive now holds it."""
    if archive.FILES + path not in writer.checksums:
        try:
            file = default_storage.open(path)
        except FileNotFoundError:
            return False
        with file:
            writer.add(archive.FILES + path, file.chunks())
    return True
