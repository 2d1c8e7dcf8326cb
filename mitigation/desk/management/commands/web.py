from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.db import connections

from mitigation.desk.serving import web
from mitigation.desk.serving.command import add_host, add_port, stop_on_signals
from mitigation.desk.serving.part import PartCommand
from mitigation.rules.errors import Refusal


class Command(PartCommand):
    help = "Run one web server and nothing else. Run as many as you need, each on its own port."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_port(parser)
        add_host(parser)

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
