"""Real processes on loopback, and waiting for them."""

import re
import socket
import subprocess
import time
from pathlib import Path

import httpx

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_SECONDS = 400


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, explain=str, seconds=PATIENCE_SECONDS):
    """The condition's first true value."""
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, explain()
        time.sleep(0.2)
    return result


class Running:
    """A real process, with its output in a file."""

    def __init__(self, command, environment, log, **options):
        self.log = log
        with log.open("w") as file:
            options = {"stdout": file, "stderr": file} | options
            self.process = subprocess.Popen(command, env=environment, **options)

    @property
    def output(self):
        return self.log.read_text()

    def until(self, condition, seconds=PATIENCE_SECONDS):
        return until(condition, lambda: self.output, seconds)

    def says(self, pattern):
        self.until(lambda: re.search(pattern, self.output) or self.process.poll() is not None)
        found = re.search(pattern, self.output)
        assert found, self.output
        return found[0]

    @property
    def address(self):
        return self.says(r"(?<=is at )http://[\d.:]+(?=/)")

    def get(self, path):
        response = httpx.get(self.address + path, follow_redirects=True, trust_env=False, timeout=60)
        return response.raise_for_status().text

    def ends(self, signal=None):
        if signal:
            self.process.send_signal(signal)
        return self.process.wait(PATIENCE_SECONDS)

    def kill(self):
        self.process.kill()
        self.process.wait()
