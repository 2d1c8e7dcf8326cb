from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone

from mitigation.core import verification
from mitigation.core.commands import DeskCommand, progress_bar
from mitigation.desk.backups import archive
from mitigation.desk.backups.backup import key_fingerprint
from mitigation.desk.backups.restore import restore
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Fill an empty installation from a backup, on SQLite or PostgreSQL."
    # The tables have to be those of the backup's release first.
    prepares_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "path", metavar="PATH", type=Path, help="An archive that `mitigation backup` wrote."
        )
        parser.add_argument("--check", action="store_true", help="Only test the archive's checksums.")

    def handle(self, *args: Any, path: Path, check: bool, **options: Any) -> None:
        if check:
            with archive.reading(path) as reader:
                self.stdout.write(f"The archive is whole: {_contents(reader.manifest)}.")
            if lacking := reader.manifest.lacking:
                raise Refusal(
                    f"But it was made without {wording.count(len(lacking), 'file')} missing from the store, "
                    f"such as {lacking[0]}."
                )
            return
        with progress_bar() as progress:
            manifest = restore(path, progress)
        self.stdout.write(f"Restored {_contents(manifest)}.")
        if manifest.key_fingerprint != key_fingerprint():
            self.tell("The secret key is not the old installation’s, so links sent by e-mail no longer work.")
        if faults := verification.faults():
            raise Refusal("\n".join(["The restore is complete, but `mitigation verify` finds:", *faults]))
        self.stdout.write("`mitigation verify` finds no fault.")


def _contents(manifest: archive.Manifest) -> str:
    return (
        f"{wording.count(manifest.rows, 'row')} and {wording.count(len(manifest.files), 'file')}, as of "
        f"{timezone.localtime(manifest.made_at):%Y-%m-%d %H:%M:%S %Z}, from release {manifest.release}"
    )
