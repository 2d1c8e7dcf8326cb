from argparse import ArgumentParser
from datetime import date
from typing import Any

from mitigation.core.commands import DeskCommand, day_argument, progress_bar
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens import engine
from mitigation.screens.models import Run
from mitigation.screens.services import replays
from mitigation.screens.services.runs import days_to_screen


class Command(DeskCommand):
    help = "Work stored screens out again from what they read, and compare every table."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "day", metavar="DAY", type=day_argument, help="The market day, such as 2019-12-19."
        )
        parser.add_argument("--through", type=day_argument, metavar="DAY", help="The last day of a range.")
        parser.add_argument("--all", action="store_true", dest="every", help="Earlier screens of a day too.")

    def handle(self, *, day: date, through: date | None, every: bool, **options: Any) -> None:
        stored = Run.objects.filter(market_day__in=days_to_screen(day, through or day))
        runs = list((stored if every else stored.latest_of_each_day()).order_by("market_day", "pk"))
        if not runs:
            raise Refusal(
                "None of those days has been screened."
                if through
                else f"{wording.day(day)} has not been screened."
            )
        history, lines, failed = engine.History(), [], 0
        with progress_bar() as progress:
            for done, run in enumerate(runs):
                progress(done, len(runs), f"Replaying {wording.day(run.market_day)}")
                try:
                    compared = replays.replay(run, history)
                except Refusal as refusal:
                    lines.append(str(refusal))
                    failed += 1
                else:
                    lines.append(replays.verdict(run, compared))
                    failed += any(table.difference for table in compared)
        self.stdout.write("\n".join(lines))
        if failed:
            raise Refusal(
                f"{failed} of {wording.count(len(runs), 'screen')} did not replay to the same result."
            )
