import os
import sys

import pytest

from tests.cases.conftest import case, desk  # noqa: F401
from tests.stack.processes import ROOT, Running

OUR_VARIABLES = ("MITIGATION_", "DJANGO_", "CELERY_", "DATABASE_URL", "EMAIL_URL", "ALLOWED_HOSTS")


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
