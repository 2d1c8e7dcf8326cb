import json
from argparse import ArgumentParser
from itertools import chain as one_after_another
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from mitigation.accounts.models import User
from mitigation.cases import chain
from mitigation.core import verification
from mitigation.core.commands import DeskCommand, prepare_database
from mitigation.market.models import DayFile
from mitigation.rules import wording


class Command(DeskCommand):
    help = "Check the timelines, documents, market files, runs and books. Changes no record."
    # That would also put missing triggers back, before they could be reported.
    prepares_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--anchors", type=Path, metavar="FILE", help="Also check the timelines against an earlier file."
        )
        parser.add_argument(
            "--write-anchors",
            type=Path,
            metavar="FILE",
            help="If all is sound, write each timeline's last digest to a new file, to keep elsewhere.",
        )

    def handle(self, *, anchors: Path | None, write_anchors: Path | None, **options: Any) -> None:
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            prepare_database()
        if not (User.objects.exists() or DayFile.objects.exists()):
            self.tell(
                "This installation is empty. If it should not be, check MITIGATION_DATA_DIR and DATABASE_URL."
            )
        # Taken first, so that the checks cover all that they name.
        present = chain.anchors()
        anchored = [("Anchors", list(chain.lost_since(_read(anchors))))] if anchors else []
        total = 0
        for subject, faults in one_after_another(anchored, verification.results()):
            self.stdout.write(f"{subject}: {wording.count(len(faults), 'fault') if faults else 'sound'}")
            for fault in faults:
                self.stdout.write(f"  {fault}")
            total += len(faults)
        if total:
            raise CommandError(f"Found {wording.count(total, 'fault')}.")
        if write_anchors:
            _write(write_anchors, present)


def _read(path: Path) -> dict[str, str]:
    try:
        return {number: str(digest) for number, digest in json.loads(path.read_bytes()).items()}
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
    except (ValueError, AttributeError):
        raise CommandError(f"{path} is not a file that --write-anchors wrote.") from None


def _write(path: Path, anchors: dict[str, str]) -> None:
    try:
        with path.open("x") as file:
            json.dump(anchors, file, indent=0)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}.") from None
