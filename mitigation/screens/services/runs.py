"""Screening market days and keeping the results."""

from dataclasses import asdict, dataclass, field
from datetime import date

import polars as pl
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.jobs.models import Job
from mitigation.jobs.registry import Progress, no_progress, resuming_since
from mitigation.jobs.services import enqueue
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.market_time import days_from
from mitigation.screens import engine
from mitigation.screens.engine.economic_withholding import every_test
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Finding, Run
from mitigation.screens.services import postings
from mitigation.screens.services.findings import findings_of

SCREEN = "screens.screen"
LONGEST_RANGE_DAYS = 366


@dataclass
class Report:
    runs: list[Run] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)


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
        bids_tested=every_test(tables).drop_nulls("fails").n_unique([*RESOURCE_HOUR, "component"]),
        bids_failing=tables["failing_bids"].height,
        resources_not_tested=tables["not_tested"]["resource_id"].n_unique(),
        resources_mitigated=mitigated.height,
        adjustment=int(mitigated["adjustment"].sum()),
    )
    with transaction.atomic():
        run.save()
        Finding.objects.bulk_create(findings_of(run, tables["findings"]))
    return run


def screen_days(
    first: date, last: date, *, post: bool = False, by: User | None = None, progress: Progress = no_progress
) -> Report:
    return screen_each(days_to_screen(first, last), post=post, by=by, progress=progress)


def screen_each(days: list[date], *, post: bool, by: User | None, progress: Progress) -> Report:
    """A day that is refused does not hold up the others."""
    history, report = engine.History(), Report()
    for done, day in enumerate(days):
        progress(done, len(days), f"Screening {wording.day(day)}")
        try:
            run = _screened_before_interruption(day, by) or screen_day(day, by, history)
            report.runs.append(run)
            report.lines.append(summary(run))
            if post:
                report.lines[-1] += f" {wording.count(len(postings.post(run, by)), 'posting')} made."
        except Refusal as refusal:
            report.refusals.append(str(refusal))
    return report


def _screened_before_interruption(day: date, by: User | None) -> Run | None:
    """A job whose worker died keeps the days that it had finished, unless their inputs have changed."""
    if since := resuming_since.get():
        run = Run.objects.filter(market_day=day).first()
        if run and run.screened_at >= since and run.screened_by == by and not postings.changed_since(run):
            return run
    return None


def days_to_screen(first: date, last: date) -> list[date]:
    if last < first:
        raise Refusal(f"The last day, {wording.day(last)}, is before the first, {wording.day(first)}.")
    if (last - first).days >= LONGEST_RANGE_DAYS:
        raise Refusal(f"Screen at most {LONGEST_RANGE_DAYS} days at a time.")
    return days_from(first, last)


def ask_for_screen(first: date, last: date, by: User | None, *, post: bool = False) -> Job:
    days_to_screen(first, last)
    days = wording.day(first) + ("" if first == last else f" to {wording.day(last)}")
    title = f"Screen {'and post ' if post else ''}{days}"
    arguments = {"first": first.isoformat(), "last": last.isoformat(), "post": post, "user_id": by and by.pk}
    return enqueue(SCREEN, title, by=by, **arguments)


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
