"""What `serve` and `demo` have in common."""

import signal
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connections
from filelock import FileLock, Timeout

from mitigation.core.commands import PlainCommand
from mitigation.core.logs import log_uncaught_errors
from mitigation.desk.serving import web
from mitigation.desk.serving.children import workers_and_scheduler
from mitigation.desk.serving.safety import require_safe_settings
from mitigation.rules.errors import Refusal

LOCK_FILE = "server.lock"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def add_port(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=port_argument, default=8000, help="8000 by default; 0 takes any free port."
    )


def add_host(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="The address to listen on; loopback by default.")


class ServerCommand(PlainCommand):
    """Not a DeskCommand, because the port and the data folder are claimed before the database is touched."""

    def prepare(self, options: dict[str, Any]) -> None:
        """Make the data ready to serve."""
        raise NotImplementedError

    def announce(self, address: str) -> None:
        raise NotImplementedError

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_port(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        stop_on_signals()
        host = options.get("host", "127.0.0.1")
        try:
            require_safe_settings(host)
            with web.listen(host, options["port"]) as listener, _only_copy():
                address = web.address_of(listener)
                web.adopt_address(address)
                self.prepare(options)
                connections.close_all()
                log_uncaught_errors()
                # In this order, so that the first page does not wait while three more processes start.
                with web.web_server(listener) as thread, workers_and_scheduler() as children:
                    self.announce(address)
                    self.stdout.flush()
                    self.tell("Ctrl-C stops it.")
                    while thread.is_alive():
                        thread.join(0.5)
                        for child in children:
                            child.revive(self.tell)
                    raise Refusal("The web server stopped, so everything was stopped.")
        except KeyboardInterrupt:
            self.tell("Stopped.")
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None

    def tell(self, message: str) -> None:
        self.stderr.write(message, style_func=str)


def stop_on_signals() -> None:
    for number in STOP_SIGNALS:
        signal.signal(number, _interrupt)


def _interrupt(*_: object) -> NoReturn:
    # Stopping takes a few seconds at most, and a second Ctrl-C must not leave it half done.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


@contextmanager
def _only_copy() -> Iterator[None]:
    try:
        held = FileLock(settings.DATA_DIR / LOCK_FILE).acquire(blocking=False)
    except Timeout:
        raise Refusal(
            f"Another copy is already serving {settings.DATA_DIR}. "
            "Stop it, or set MITIGATION_DATA_DIR to another folder."
        ) from None
    with held:
        yield


def port_argument(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError(f"{text!r} is not a port. Give a number up to 65535.")
    return int(text)
