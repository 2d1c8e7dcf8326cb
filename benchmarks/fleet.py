"""One day with a full 90-day history: at 700 resources, at 7,000, and with five years of data stored."""

import shutil
import sys
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

from benchmarks.measuring import MITIGATION, SHARED, Figure, environment, median, tell, timed

# A Tuesday, whose 90 days before it have no change of the clocks.
DAY = date(2020, 3, 3)
FIRST_DAY = DAY - timedelta(days=90)
ROUNDS = 3


def import_december(data: Path) -> None:
    timed([MITIGATION, "import", SHARED / "nyiso" / "december-2019"], environment(data))


def grown(source: Path, data: Path, resources: int, first: date, last: date) -> Path:
    tell(f"Making {resources:,} resources' data for {first} to {last}")
    shutil.copytree(source, data)
    script = [sys.executable, "-m", "benchmarks.fleet_data", str(resources), str(first), str(last)]
    timed(script, environment(data))
    return data


def measure(folder: Path) -> Iterator[Figure]:
    import_december(folder / "december")
    usual = grown(folder / "december", folder / "usual", 700, FIRST_DAY, DAY)
    large = grown(folder / "december", folder / "large", 7000, FIRST_DAY, DAY)
    old = grown(usual, folder / "old", 700, DAY.replace(year=DAY.year - 5), FIRST_DAY - timedelta(days=1))

    # In turn, so that a change in the machine's speed falls on all three.
    rounds = [
        [timed([MITIGATION, "screen", str(DAY)], environment(data)) for data in (usual, large, old)]
        for _ in range(ROUNDS)
    ]
    at_700, at_7000, with_years = map(median, zip(*rounds, strict=True))
    if with_years.output != at_700.output:
        raise SystemExit(f"Older data changed the result:\n{at_700.output}{with_years.output}")
    tell(at_700.output + at_7000.output.rstrip())
    yield Figure("One day, 700 resources", at_700.seconds, "s", at_most=3)
    yield Figure("  peak memory", at_700.peak_mb, "MB", at_most=1000)
    yield Figure("7,000 resources, against 700", at_7000.seconds / at_700.seconds, "times", at_most=12)
    yield Figure("  peak memory", at_7000.peak_mb, "MB", at_most=4000)
    yield Figure(
        "Five years stored, against 90 days", with_years.seconds / at_700.seconds, "times", at_most=1.2
    )
