"""Timing whole commands, and stating a figure beside its target."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
SHARED = CHECKOUT.parent / "shared"
MITIGATION = str(Path(sys.executable).with_name("mitigation"))
# A benchmark must never reach the installation that the shell happens to be set up for.
OWN_SETTINGS = (
    "MITIGATION_",
    "DATABASE_URL",
    "CELERY_",
    "EMAIL_URL",
    "DJANGO_",
    "SECRET_KEY",
    "ALLOWED_HOSTS",
    "PYTHONDONTWRITEBYTECODE",
)


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def target(self) -> str:
        if self.at_most is not None:
            return f"at most {self.at_most:g}: {'met' if self.value <= self.at_most else 'MISSED'}"
        if self.at_least is not None:
            return f"at least {self.at_least:g}: {'met' if self.value >= self.at_least else 'MISSED'}"
        return ""


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    # Of the largest process.
    peak_mb: float
    output: str = ""


def in_turn(*costs: Cost) -> Cost:
    return Cost(
        sum(cost.seconds for cost in costs),
        sum(cost.cpu_seconds for cost in costs),
        max(cost.peak_mb for cost in costs),
    )


def median(costs: Iterable[Cost]) -> Cost:
    ranked = sorted(costs, key=lambda cost: cost.seconds)
    return ranked[len(ranked) // 2]


def environment(data_folder: Path, **settings: str) -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(OWN_SETTINGS)}
    return inherited | {"MITIGATION_DATA_DIR": str(data_folder)} | settings


def timed(command: Sequence[str | Path], env: Mapping[str, str]) -> Cost:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command, env=env, cwd=CHECKOUT, stdout=output, stderr=errors)
        _, status, used = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        peak_bytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Cost(seconds, used.ru_utime + used.ru_stime, peak_bytes / 1e6, output.read())


def tell(message: str) -> None:
    sys.stderr.write(f"{message}\n")
