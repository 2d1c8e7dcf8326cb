# ruff: noqa: N999 (Django names a command after its module)
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from mitigation.core.commands import DeskCommand, progress_bar
from mitigation.market import effects, printing, services
from mitigation.market.registry import KEEPERS
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Import bids, prices, schedules and other market data. If any file is refused, nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths", nargs="+", type=Path, metavar="PATH", help="A CSV, xlsx or zip file, or a folder."
        )
        parser.add_argument(
            "--kind",
            choices=list(KEEPERS),
            metavar="KIND",
            help="The kind of any file that does not tell its own: %(choices)s.",
        )
        parser.add_argument(
            "--dry-run",
            action="store_true",
            help="Show what was understood and what would be replaced, and store nothing.",
        )

    def handle(self, *, paths: list[Path], kind: str | None, dry_run: bool, **options: Any) -> None:
        try:
            with progress_bar() as progress:
                reading = services.read_paths(paths, kind, progress)
                record = (services.preview if dry_run else services.commit)(reading, None, progress)
        except services.ImportRefused as refusal:
            for warning in refusal.warnings:
                self.tell(f"Warning: {warning}")
            kinds = dict.fromkeys(f"--kind {kind}" for problem in refusal.problems for kind in problem.kinds)
            if kinds:
                raise Refusal(f"{refusal}\nSay which with {' or '.join(kinds)}.") from None
            raise
        for warning in record.warnings:
            self.tell(f"Warning: {warning}")
        if unlisted := record.report["warning_count"] - len(record.warnings):
            self.tell(f"And {unlisted:,} more warnings.")
        for line in printing.lines(record, effects.affected_by(record, None)):
            self.stdout.write(line)
