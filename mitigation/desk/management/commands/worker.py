from argparse import ArgumentParser
from typing import Any

from mitigation.desk.serving import background
from mitigation.desk.serving.part import PartCommand
from mitigation.jobs.queues import QUEUES


class Command(PartCommand):
    help = "Run one worker and nothing else. Each queue needs at least one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "queues",
            nargs="+",
            choices=list(QUEUES),
            help="A worker that takes both leaves notices waiting while it screens.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        background.run_worker(options["queues"])
