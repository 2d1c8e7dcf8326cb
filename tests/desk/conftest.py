import os
import re
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.cases.conftest import case, desk  # noqa: F401

ROOT = Path(__file__).resolve().parents[2]
OUR_VARIABLES = ("MITIGATION_", "DJANGO_", "CELERY_", "DATABASE_URL", "EMAIL_URL", "ALLOWED_HOSTS")
PATIENCE_SECONDS = 180


class Running:
    """A real `mitigation` process."""

    def __init__(self, command, environment, log):
        self.log = log
        with log.open("w") as file:
            self.process = subprocess.Popen(command, env=environment, stdout=file, stderr=subprocess.STDOUT)

    @property
    def output(self):
        return self.log.read_text()

    def until(self, condition):
        give_up = time.monotonic() + PATIENCE_SECONDS
        while not (result := condition()):
            assert time.monotonic() < give_up, self.output
            time.sleep(0.1)
        return result

    def says(self, pattern):
        self.until(lambda: re.search(pattern, self.output) or self.process.poll() is not None)
        found = re.search(pattern, self.output)
        assert found, self.output
        return found[0]

    @property
    def address(self):
        return self.says(r"(?<=is at )http://[\d.:]+(?=/)")

    def get(self, path):
        with build_opener(ProxyHandler({})).open(self.address + path) as response:
            return response.read().decode()

    def ends(self, signal=None):
        if signal:
            self.process.send_signal(signal)
        return self.process.wait(PATIENCE_SECONDS)


@pytest.fixture
def start(tmp_path):
    """Starts `mitigation` on a data folder of the test's own."""
    started = []

    def run(*arguments, module="mitigation", **variables):
        environment = {
            name: value for name, value in os.environ.items() if not name.startswith(OUR_VARIABLES)
        }
        environment |= {"MITIGATION_DATA_DIR": str(tmp_path / "data"), "PYTHONPATH": str(ROOT), **variables}
        command = [sys.executable, "-m", module, *arguments]
        started.append(Running(command, environment, tmp_path / f"{len(started)}.log"))
        return started[-1]

    yield run
    for running in started:
        running.process.terminate()
        running.ends()
