from argparse import ArgumentParser
from datetime import date
from typing import Any

from mitigation.core.commands import DeskCommand, day_argument
from mitigation.market.exports import EXPORTS, as_csv


class Command(DeskCommand):
    help = "Write a market day's data or results as CSV, to standard output."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=sorted(EXPORTS), metavar="KIND", help="One of %(choices)s.")
        parser.add_argument(
            "--day", required=True, type=day_argument, help="The market day, such as 2019-12-19."
        )

    def handle(self, *, kind: str, day: date, **options: Any) -> None:
        self.stdout.write(as_csv(kind, day), ending="")
