"""Runs the benchmarks named, or all of them, and prints each figure beside its target."""

import os
import platform
import sys
import tempfile
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

from benchmarks.measuring import tell

# Each is a module whose `measure(folder)` yields figures. The folder is empty, and is deleted afterwards.
BENCHMARKS = ["month", "fleet", "workers", "pages", "users", "demo"]


def main() -> None:
    parser = ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
    names = parser.parse_args().names or BENCHMARKS
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]!r}. Choose from {', '.join(BENCHMARKS)}.")
    tell(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names:
        with tempfile.TemporaryDirectory(prefix=f"mitigation-{name}-") as folder:
            for figure in import_module(f"benchmarks.{name}").measure(Path(folder)):
                line = f"{name:<8}{figure.what:<64}{figure.value:>10,.2f} {figure.unit:<6}{figure.target}"
                sys.stdout.write(f"{line.rstrip()}\n")
                sys.stdout.flush()


main()
