from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.utils import timezone

from mitigation.core.commands import prepare_database, progress_bar
from mitigation.desk.serving import demo_folder
from mitigation.desk.serving.command import ServerCommand
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


class Command(ServerCommand):
    help = "Serve a fictional market on loopback, with one-click sign-in as each role."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--reset", action="store_true", help="Discard the demo and rebuild it around today."
        )

    def prepare(self, options: dict[str, Any]) -> None:
        if not settings.DEMO:
            raise Refusal("The demo runs only on its own settings. Start it as `mitigation demo`.")
        loaded_on = demo_folder.loaded_on()
        if options["reset"] or loaded_on is None:
            self._load()
        elif loaded_on < timezone.localdate():
            self.tell(
                f"This demo was loaded on {wording.day(loaded_on)}, and its clocks have run on since. "
                "Add --reset to rebuild it around today."
            )

    def _load(self) -> None:
        # Imported here, so that a demo already loaded starts without it.
        from mitigation.desk.demo import load

        self.tell(f"Loading a fictional market into {settings.DATA_DIR}. Later starts reuse it.")
        demo_folder.empty()
        prepare_database()
        with progress_bar() as progress:
            load(progress)
        demo_folder.mark_loaded()

    def announce(self, address: str) -> None:
        self.stdout.write(f"The demo is at {address}/")
