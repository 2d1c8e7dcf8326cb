"""Keeping the workers and the scheduler running."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from mitigation.jobs.queues import QUEUES
from mitigation.rules.errors import Refusal

MOST_RESTARTS = 3
WITHIN_SECONDS = 120
STOP_SECONDS = 10


class Child:
    def __init__(self, name: str, command: Sequence[str]) -> None:
        self.name = name
        self._command = command
        self._deaths: list[float] = []
        self.process = self._start()

    def _start(self) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            # Ctrl-C then reaches only the parent, which stops its children in order.
            start_new_session=True,
        )

    def revive(self, tell: Callable[[str], None]) -> None:
        """Start the process again if it has died, unless it keeps dying."""
        status = self.process.poll()
        if status is None:
            return
        self.ask_to_stop()
        now = time.monotonic()
        self._deaths = [death for death in self._deaths if now - death < WITHIN_SECONDS] + [now]
        if len(self._deaths) > MOST_RESTARTS:
            raise Refusal(
                f"The {self.name} keeps stopping (exit status {status}), so everything was stopped. "
                "Its messages are above."
            )
        tell(f"The {self.name} stopped (exit status {status}). Starting it again.")
        self.process = self._start()

    def ask_to_stop(self) -> None:
        if self.process.stdin:
            self.process.stdin.close()

    def wait(self) -> None:
        try:
            self.process.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()


@contextmanager
def workers_and_scheduler() -> Iterator[list[Child]]:
    children: list[Child] = []
    try:
        # -P keeps the current folder's files from being imported in place of ours.
        command = [sys.executable, "-P", "-m", "mitigation.desk.serving.child"]
        for queue in QUEUES:
            children.append(Child(f"{queue} worker", [*command, queue]))
        children.append(Child("scheduler", [*command, "scheduler"]))
        yield children
    finally:
        for child in children:
            child.ask_to_stop()
        for child in children:
            child.wait()
