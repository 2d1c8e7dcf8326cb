"""`mitigation demo`, from the command to its first page: in an empty data folder, and the next times."""

import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

from benchmarks.measuring import CHECKOUT, MITIGATION, Figure, environment, tell

NEXT_STARTS = 3


def measure(folder: Path) -> Iterator[Figure]:
    tell("Loading the demo")
    yield Figure("First start, to the first page", _seconds_to_first_page(folder), "s", at_most=20)
    again = median(_seconds_to_first_page(folder) for _ in range(NEXT_STARTS))
    yield Figure("Next start, to the first page", again, "s", at_most=3)


def _seconds_to_first_page(folder: Path) -> float:
    """The demo gives its address only once it is loaded, and the page there offers its users."""
    log, started = folder / "log", time.perf_counter()
    command, env = [MITIGATION, "demo", "--port", "0"], environment(folder / "data")
    with (
        log.open("w") as errors,
        subprocess.Popen(
            command, env=env, cwd=CHECKOUT, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as demo,
    ):
        try:
            assert demo.stdout
            if not (address := demo.stdout.readline().partition(" is at ")[2].strip()):
                raise SystemExit(f"The demo did not start:\n{log.read_text()}")
            with build_opener(ProxyHandler({})).open(address, timeout=60) as page:
                if b"Demo Analyst" not in page.read():
                    raise SystemExit(f"{page.url} does not offer the demo's users.")
            return time.perf_counter() - started
        finally:
            demo.terminate()
