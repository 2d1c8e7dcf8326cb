"""Working a stored run out again from its manifest, and saying what that manifest holds."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import attrgetter

import polars as pl
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.jobs.models import Job
from mitigation.jobs.services import enqueue
from mitigation.market.models import DayFile
from mitigation.market.registry import daily_kinds
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens import engine
from mitigation.screens.inputs import RECORDS, Inputs
from mitigation.screens.models import Replay, Run
from mitigation.tariff.catalogue import PARAMETERS, Parameter
from mitigation.tariff.services import parameters_on

REPLAY = "screens.replay"


@dataclass(frozen=True)
class Compared:
    name: str
    rows: int
    difference: str


def replay(run: Run, history: engine.History | None = None) -> list[Compared]:
    """Nothing is stored. Tables and columns that are newer than the run have nothing to be compared with."""
    try:
        tables = engine.screen(Inputs.from_manifest(run.market_day, run.manifest), history).tables
        stored = {name: run.table(name) for name in run.tables}
    except FileNotFoundError as error:
        raise Refusal(
            f"The screen of {wording.day(run.market_day)} cannot be replayed: one of its files is missing "
            "from storage. Restore it from a backup."
        ) from error
    return [
        Compared(name.replace("_", " ").capitalize(), table.height, _difference(table, tables.get(name)))
        for name, table in stored.items()
    ]


def _difference(stored: pl.DataFrame, again: pl.DataFrame | None) -> str:
    if again is None:
        return "The replay has no such table."
    if any(again.schema.get(name) != dtype for name, dtype in stored.schema.items()):
        return "Its columns differ."
    # The order of rows carries no meaning.
    before, after = (_numbered_hashes(table.select(stored.columns)) for table in (stored, again))
    lost, new = (a.join(b, on=a.columns, how="anti").height for a, b in ((before, after), (after, before)))
    if not lost and not new:
        return ""
    return (
        f"{wording.count(lost, 'stored row')} did not come out again, and {wording.count(new, 'other')} did."
    )


def _numbered_hashes(table: pl.DataFrame) -> pl.DataFrame:
    hashes = table.hash_rows().to_frame("hash")
    return hashes.with_columns(repeat=pl.int_range(pl.len()).over("hash"))


def verdict(run: Run, compared: list[Compared]) -> str:
    start = f"{wording.day(run.market_day)}, screened {wording.moment(run.screened_at)}"
    differing = [f"{table.name}: {table.difference}" for table in compared if table.difference]
    if not differing:
        return f"{start}: all {len(compared)} tables are the same."
    return f"{start}: not the same in {len(differing)} of {len(compared)} tables. {' '.join(differing)}"


@transaction.atomic
def ask_for_replay(run: Run, by: User) -> Replay:
    """One that is under way is enough."""
    if under_way := run.replays.filter(job__in=Job.objects.unfinished()).first():
        return under_way
    asked = Replay.objects.create(run=run, asked_by=by)
    asked.job = enqueue(
        REPLAY, f"Replay the screen of {wording.day(run.market_day)}", by=by, replay_id=asked.pk
    )
    asked.save()
    return asked


@dataclass(frozen=True)
class DataRead:
    label: str
    # The version for the market day itself, if there was one.
    of_the_day: DayFile | None
    earlier_days: int
    corrected_since: list[date]


@dataclass(frozen=True)
class ParameterRead:
    parameter: Parameter
    # Empty for a parameter that is newer than the run.
    read: str
    now: str


def data_read(run: Run) -> list[DataRead]:
    read = DayFile.objects.filter(pk__in=run.manifest["day_files"]).select_related("source")
    current = set(read.current().values_list("pk", flat=True))
    found = []
    for kind, grouped in groupby(read.order_by("kind", "market_day"), attrgetter("kind")):
        days = {file.market_day: file for file in grouped}
        corrected = [day for day, file in days.items() if file.pk not in current]
        found.append(DataRead(daily_kinds()[kind], days.pop(run.market_day, None), len(days), corrected))
    return found


def records_read(run: Run) -> list[tuple[str, int]]:
    return [
        (RECORDS[name].label if name in RECORDS else name, files.read_frame(path).height)
        for name, path in run.manifest["records"].items()
    ]


def parameters_read(run: Run) -> list[ParameterRead]:
    read, now = run.manifest["parameters"], parameters_on(run.market_day)
    return [
        ParameterRead(
            about, about.worded(read[name]) if name in read else "", about.worded(getattr(now, name))
        )
        for name, about in PARAMETERS.items()
    ]
