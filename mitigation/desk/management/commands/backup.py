from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone

from mitigation.core.commands import DeskCommand, progress_bar
from mitigation.desk.backups.backup import back_up
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Write the database and the stored files to one archive. The desk may stay in use."
    # A backup is wanted most just before an upgrade.
    prepares_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "path", metavar="PATH", type=Path, help="A new file, or a folder for a dated one."
        )

    def handle(self, *args: Any, path: Path, **options: Any) -> None:
        if path.is_dir():
            path /= f"mitigation-desk-{timezone.now():%Y%m%dT%H%M%SZ}.zip"
        with progress_bar() as progress:
            manifest = back_up(path, progress)
        self.tell(
            f"Backed up {wording.count(manifest.rows, 'row')} and {wording.count(len(manifest.files), 'file')}. "
            "The archive holds trade secrets and is not encrypted. It lacks the secret key and the settings."
        )
        self.stdout.write(str(path))
        if manifest.lacking:
            raise Refusal(
                f"The backup lacks {wording.count(len(manifest.lacking), 'file')} missing from the store, such as "
                f"{manifest.lacking[0]}. Check that the store is mounted, and run `mitigation verify`."
            )
