from argparse import ArgumentParser
from datetime import date
from typing import Any

from mitigation.cases.services.notices import SEND_NOTICE
from mitigation.core.commands import DeskCommand, day_argument, progress_bar
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.screens.services import ranges, runs


class Command(DeskCommand):
    help = "Screen market days and wait for the result. No worker needs to be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "day", metavar="DAY", type=day_argument, help="The market day, such as 2019-12-19."
        )
        parser.add_argument("--through", type=day_argument, metavar="DAY", help="The last day of a range.")
        parser.add_argument("--post", action="store_true", help="Publish the results to Market Parties.")

    def handle(self, *, day: date, through: date | None, post: bool, **options: Any) -> None:
        days = runs.days_to_screen(day, through or day)
        with progress_bar() as progress, ranges.to_threads() as offer:
            report = ranges.screen_each(days, post=post, progress=progress, offer=offer)
        if post:
            run_waiting(SEND_NOTICE)
        for line in report.lines:
            self.stdout.write(line)
        if report.refusals:
            raise Refusal("\n".join(report.refusals))
