from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from mitigation.accounts.models import User
from mitigation.core.commands import prepare_database
from mitigation.desk import first_administrator
from mitigation.desk.serving.command import ServerCommand, add_host
from mitigation.rules.errors import Refusal


class Command(ServerCommand):
    help = "Run the web server, workers and scheduler for real use on this machine."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        add_host(parser)

    def prepare(self, options: dict[str, Any]) -> None:
        if settings.DEMO:
            raise Refusal(
                "The demo's settings let anyone sign in. Use `mitigation demo`, which stays on loopback."
            )
        self.tell(f"Starting, with the data folder {settings.DATA_DIR}")
        prepare_database()

    def announce(self, address: str) -> None:
        self.stdout.write(f"Mitigation Desk is at {address}/")
        if not User.objects.administrators().exists():
            link = first_administrator.new_link()
            self.stdout.write(f"There is no administrator yet. To become the first, open {link}")
