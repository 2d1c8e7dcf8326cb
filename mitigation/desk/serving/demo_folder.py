"""The demo's data folder, which is either loaded completely or thrown away."""

import hashlib
import shutil
from datetime import date
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import connections
from django.utils import timezone

from mitigation.desk.serving.command import LOCK_FILE
from mitigation.settings.installation import ADDRESS_FILE, DATABASE_FILE

# Written last, so a load that was cut short leaves none.
STAMP_FILE = "loaded"
# What this process is already using.
KEPT = {LOCK_FILE, ADDRESS_FILE, "secret-key", "queue"}


def loaded_on() -> date | None:
    """The day of the last complete load, if this version of the program can read what it made."""
    try:
        day, schema = (settings.DATA_DIR / STAMP_FILE).read_text().split()
        has_database = (settings.DATA_DIR / DATABASE_FILE).exists()
        return date.fromisoformat(day) if has_database and schema == _schema() else None
    except (FileNotFoundError, ValueError):
        return None


def mark_loaded() -> None:
    (settings.DATA_DIR / STAMP_FILE).write_text(f"{timezone.localdate()} {_schema()}\n")


def empty() -> None:
    if not settings.DEMO:
        raise RuntimeError("Only the demo's folder is ever emptied.")
    connections.close_all()
    folder = settings.DATA_DIR
    (folder / STAMP_FILE).unlink(missing_ok=True)
    for path in [*folder.iterdir(), *folder.glob("queue/messages/*")]:
        if path.name not in KEPT:
            shutil.rmtree(path) if path.is_dir() else path.unlink()


def _schema() -> str:
    """A digest of the migrations' text, since one can be rewritten under the same name."""
    digest = hashlib.sha256()
    for app in apps.get_app_configs():
        for migration in sorted(Path(app.path).glob("migrations/*.py")):
            digest.update(migration.read_bytes())
    return digest.hexdigest()
