# ruff: noqa: N999 (Django names a command after its module)
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from mitigation.core.commands import DeskCommand, progress_bar
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.registry import KEEPERS
from mitigation.market.services import import_paths
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Import bids, prices, schedules and other market data. If any file is refused, nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths", nargs="+", type=Path, metavar="PATH", help="a CSV, xlsx or zip file, or a folder"
        )
        parser.add_argument(
            "--kind", choices=list(KEEPERS), help="the kind of any file that does not tell its own"
        )

    def handle(self, *, paths: list[Path], kind: str | None, **options: Any) -> None:
        try:
            with progress_bar() as progress:
                record = import_paths(paths, kind=kind, progress=progress)
        except FilesRefused as refusal:
            kinds = dict.fromkeys(f"--kind {kind}" for problem in refusal.problems for kind in problem.kinds)
            if kinds:
                raise Refusal(f"{refusal}\nSay which with {' or '.join(kinds)}.") from None
            raise
        for warning in record.warnings:
            self.tell(f"Warning: {warning}")
        for change in record.report["changes"]:
            self.stdout.write(
                "{label}: {added:,} added, {replaced:,} replaced, {unchanged:,} unchanged".format(**change)
            )
        self.stdout.write(record.summary)
