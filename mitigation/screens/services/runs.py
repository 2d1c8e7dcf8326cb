"""Screening a market day and keeping the results."""

from dataclasses import asdict, replace
from datetime import date

import polars as pl
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.jobs.models import Job
from mitigation.jobs.services import enqueue
from mitigation.market import store
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.market_time import days_from
from mitigation.screens import engine
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Finding, Run
from mitigation.screens.services.findings import findings_of
from mitigation.tariff.services import parameters_on

SCREEN = "screens.screen"
LONGEST_RANGE_DAYS = 366


def screen_day(day: date, by: User | None = None, history: engine.History | None = None) -> Run:
    inputs = Inputs.gather(day)
    screened = engine.screen(inputs, history)
    tables = screened.tables
    mitigated = tables["guarantee_impact"].filter(pl.col("adjustment") > 0)
    run = Run(
        market_day=day,
        screened_by=by,
        manifest=inputs.keep(),
        tables={name: files.keep_frame("runs", table) for name, table in tables.items()},
        lacks=[asdict(lack) for lack in screened.lacks],
        bids_tested=sum(_bids_tested(tables[name]) for name in ("conduct", "other_conduct")),
        bids_failing=tables["failing_bids"].height,
        resources_not_tested=tables["not_tested"]["resource_id"].n_unique(),
        resources_mitigated=mitigated.height,
        adjustment=int(mitigated["adjustment"].sum()),
    )
    with transaction.atomic():
        run.save()
        Finding.objects.bulk_create(findings_of(run, tables["findings"]))
    return run


def _bids_tested(conduct: pl.DataFrame) -> int:
    bids = conduct.lazy().drop_nulls("fails").select(*RESOURCE_HOUR, "component")
    return bids.unique().collect().height


def days_to_screen(first: date, last: date) -> list[date]:
    if last < first:
        raise Refusal(f"The last day, {wording.day(last)}, is before the first, {wording.day(first)}.")
    if (last - first).days >= LONGEST_RANGE_DAYS:
        raise Refusal(f"Screen at most {LONGEST_RANGE_DAYS} days at a time.")
    return days_from(first, last)


def ask_for_screen(first: date, last: date, by: User | None, *, post: bool = False) -> Job:
    days_to_screen(first, last)
    title = f"Screen {'and post ' if post else ''}{in_words(first, last)}"
    arguments = {"first": first.isoformat(), "last": last.isoformat(), "post": post, "user_id": by and by.pk}
    return enqueue(SCREEN, title, by=by, **arguments)


def in_words(first: date, last: date) -> str:
    return wording.day(first) + ("" if first == last else f" to {wording.day(last)}")


def summary(run: Run) -> str:
    lacking = f" It lacks {wording.series([lack['data'] for lack in run.lacks])}." if run.lacks else ""
    return (
        f"{wording.day(run.market_day)}: {run.bids_failing:,} of {wording.count(run.bids_tested, 'bid')} failed; "
        f"{wording.count(run.resources_mitigated, 'guarantee')} mitigated, by {wording.money(run.adjustment)} "
        "(estimated unless settled); "
        f"{wording.count(run.resources_not_tested, 'resource')} not fully tested.{lacking}"
    )


def latest_run(day: date) -> Run:
    run = Run.objects.filter(market_day=day).first()
    if run is None:
        raise Refusal(f"{wording.day(day)} has not been screened.")
    return run


def corrected_since(run: Run) -> list[str]:
    """Results imported since the screen would win over its own, and a corrected bid or threshold may pass."""
    day = run.market_day
    read = Inputs.from_manifest(day, run.manifest)
    return replace(
        read, day_files=store.files_to_screen(read.first_history_day, day), parameters=parameters_on(day)
    ).differences(read)
