"""The real December 2019, imported and screened from an empty data folder, against a pandas script."""

import sys
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from benchmarks.measuring import MITIGATION, SHARED, Cost, Figure, environment, in_turn, median, tell, timed
from mitigation.rules.market_time import days_from

MONTH = SHARED / "nyiso" / "december-2019"
FIRST, LAST = date(2019, 12, 2), date(2019, 12, 31)
KINDS = ["reference-levels", "conduct", "postings"]
# The script knows no others.
COMPONENTS = {"energy", "min_gen"}
ROUNDS = 3


def measure(folder: Path) -> Iterator[Figure]:
    if not MONTH.is_dir():
        tell(f"month: left out, because NYISO's files are not in {MONTH}.")
        return
    # The two take turns, so that a busy spell slows both.
    rounds = [_round(folder / str(n)) for n in range(ROUNDS)]
    rows = _check_agreement(folder / "0")
    importing, screening, script = (median(costs) for costs in zip(*rounds, strict=True))
    ours = in_turn(importing, screening)
    yield Figure("Import", importing.seconds, "s")
    yield Figure("Screen 30 days", screening.seconds, "s")
    yield Figure("Both commands", ours.seconds, "s")
    yield Figure("The pandas script", script.seconds, "s")
    yield Figure("Times as fast as the script", script.seconds / ours.seconds, "x", at_least=4)
    yield Figure("Peak memory, import", importing.peak_mb, "MB", at_most=1000)
    yield Figure("Peak memory, screen", screening.peak_mb, "MB", at_most=1000)
    yield Figure("Peak memory, the pandas script", script.peak_mb, "MB")
    yield Figure("Exported rows, all the same in both", rows, "rows")


def _round(folder: Path) -> tuple[Cost, Cost, Cost]:
    env, first, last = environment(folder / "data"), str(FIRST), str(LAST)
    return (
        timed([MITIGATION, "import", MONTH], env),
        timed([MITIGATION, "screen", first, "--through", last], env),
        timed([sys.executable, "-m", "benchmarks.pandas_month", MONTH, first, last, folder / "pandas"], env),
    )


def _exports(folder: Path) -> list[tuple[str, date, Path]]:
    return [(kind, day, folder / f"{kind}-{day}.csv") for kind in KINDS for day in days_from(FIRST, LAST)]


def write_exports(folder: Path) -> None:
    """Runs in `mitigation shell`, to spare a process for each of the 90."""
    from mitigation.market.exports import as_csv

    folder.mkdir()
    for kind, day, path in _exports(folder):
        path.write_text(as_csv(kind, day))


def _check_agreement(folder: Path) -> int:
    """The number of rows compared."""
    code = f"from benchmarks.month import *; write_exports(Path({str(folder / 'ours')!r}))"
    timed([sys.executable, "manage.py", "shell", "--no-imports", "-c", code], environment(folder / "data"))
    compared = 0
    for _, _, path in _exports(folder / "ours"):
        ours, theirs = _rows(path), _rows(folder / "pandas" / path.name)
        if ours != theirs:
            examples = "\n".join(sorted(set(ours) ^ set(theirs))[:10])
            raise SystemExit(f"The pandas script and the product differ in {path.name}:\n{examples}")
        compared += len(ours) - 1
    return compared


def _rows(path: Path) -> list[str]:
    header, *rows = path.read_text().splitlines()
    if "component" in header:
        rows = [row for row in rows if COMPONENTS & set(row.split(","))]
    return [header, *sorted(rows)]
