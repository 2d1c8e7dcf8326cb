from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.db import connections

from mitigation.desk.serving import web
from mitigation.desk.serving.command import port_argument, stop_on_signals
from mitigation.desk.serving.part import PartCommand
from mitigation.rules.errors import Refusal


class Command(PartCommand):
    help = "Run one web server and nothing else. Run as many as you need, each on its own port."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=port_argument, default=8000, help="8000 by default.")
        parser.add_argument(
            "--host", default="127.0.0.1", help="The address to listen on; loopback by default."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        connections.close_all()
        stop_on_signals()
        with suppress(KeyboardInterrupt), web.listen(options["host"], options["port"]) as listener:
            address = web.address_of(listener)
            web.answer_at(address)
            with web.web_server(listener) as thread:
                self.stdout.write(f"The web server is at {address}/")
                self.stdout.flush()
                while thread.is_alive():
                    thread.join(0.5)
                raise Refusal("The web server stopped.")
