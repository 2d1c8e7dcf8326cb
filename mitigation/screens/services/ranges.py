"""Screening several market days. They are taken in order, and idle workers or threads screen ahead.

A day reads the runs before it only for a minimum run or a late start that crosses midnight. If that makes a
difference to a day that was screened ahead, it is screened again in its turn.
"""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from datetime import date

from django.db import connection
from django.db.models import Max

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.jobs.registry import Progress, no_progress, resuming_since
from mitigation.jobs.sharing import offered_to_threads, offered_to_workers
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens.engine import History
from mitigation.screens.inputs import RECORDS
from mitigation.screens.models import Run
from mitigation.screens.services import postings
from mitigation.screens.services.runs import in_words, screen_day, summary

SCREEN_AHEAD = "screens.screen_ahead"
# Whoever takes an offer must read the history for itself, which fewer days would not repay.
FEWEST_DAYS_OFFERED = 5
# Each holds a history of its own in memory.
MOST_THREADS = 4

# Takes the days, who asked for them, and the id of the last run before that.
Offer = Callable[[list[date], User | None, int], AbstractContextManager[None]]


@dataclass
class Report:
    runs: list[Run] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)
    # None until a day is posted.
    postings_made: int | None = None

    @property
    def summary(self) -> str:
        """The whole range in a few sentences. The list of screens has each day's figures."""
        if len(self.runs) < 2:
            return "\n".join(self.lines)
        mitigated = wording.count(sum(run.resources_mitigated for run in self.runs), "guarantee")
        adjustment = wording.money(sum(run.adjustment for run in self.runs))
        said = f"{len(self.runs)} days screened: {mitigated} mitigated, by {adjustment} (estimated unless settled)."
        if lacking := sum(bool(run.lacks) for run in self.runs):
            said += f" {wording.count(lacking, 'day lacks', 'days lack')} some data, which the screen’s page names."
        if self.postings_made is None:
            return f"{said} Nothing was posted."
        return f"{said} {wording.count(self.postings_made, 'posting')} made."


def to_nobody(days: list[date], by: User | None, after: int) -> AbstractContextManager[None]:
    return nullcontext()


def to_workers(days: list[date], by: User | None, after: int) -> AbstractContextManager[None]:
    title = f"Screen {in_words(days[0], days[-1])}, as part of a longer range"
    arguments = {"days": [day.isoformat() for day in days], "user_id": by and by.pk, "after": after}
    return offered_to_workers(SCREEN_AHEAD, title, by=by, **arguments)


@contextmanager
def to_threads() -> Iterator[Offer]:
    """For a command, which has no workers."""
    spare = min(os.cpu_count() or 1, MOST_THREADS) - 1
    # Other threads would not see what this transaction has written.
    if not spare or connection.in_atomic_block:
        yield to_nobody
        return
    is_over = threading.Event()

    def stop_if_over(done: int, total: int, doing: str) -> None:
        if is_over.is_set():
            raise KeyboardInterrupt

    def offer(days: list[date], by: User | None, after: int) -> AbstractContextManager[None]:
        return offered_to_threads(
            threads, lambda: screen_each(days, by=by, progress=stop_if_over, offer=offer, after=after)
        )

    with ThreadPoolExecutor(spare) as threads:
        try:
            yield offer
        finally:
            is_over.set()


def screen_each(
    days: list[date],
    *,
    post: bool = False,
    by: User | None = None,
    progress: Progress = no_progress,
    offer: Offer = to_nobody,
    after: int | None = None,
) -> Report:
    """A day that is refused does not hold up the others. A run later than the id `after` may be kept."""
    last_before = Run.objects.aggregate(last=Max("pk", default=0))["last"] if after is None else after
    history, report = History(), Report()
    for done, day in enumerate(_in_turn(days, by, last_before, offer)):
        progress(done, len(days), f"Screening {wording.day(day)}, day {done + 1} of {len(days)}")
        try:
            run = _already_screened(day, by, last_before) or screen_day(day, by, history)
            report.runs.append(run)
            report.lines.append(summary(run))
            if post:
                made = len(postings.post(run, by))
                report.postings_made = (report.postings_made or 0) + made
                report.lines[-1] += f" {wording.count(made, 'posting')} made."
        except Refusal as refusal:
            report.refusals.append(str(refusal))
    return report


def _in_turn(days: list[date], by: User | None, after: int, offer: Offer) -> Iterator[date]:
    """The later half is on offer while the earlier is screened, so any number of helpers get a share."""
    half = len(days) // 2
    if half < FEWEST_DAYS_OFFERED or Run.objects.filter(market_day__in=days[half:], pk__gt=after).exists():
        yield from days
        return
    with offer(days[half:], by, after):
        yield from _in_turn(days[:half], by, after, offer)
    yield from _in_turn(days[half:], by, after, offer)


def _already_screened(day: date, by: User | None, after: int) -> Run | None:
    """By a helper, or by an attempt whose worker died."""
    run = Run.objects.filter(market_day=day).first()
    if run is None or run.screened_by != by:
        return None
    if run.pk > after:
        return run if _read_the_same_runs(run) else None
    since = resuming_since.get()
    return run if since and run.screened_at >= since and not postings.changed_since(run) else None


def _read_the_same_runs(run: Run) -> bool:
    return all(
        record.read(run.market_day).equals(files.read_frame(run.manifest["records"][name]))
        for name, record in RECORDS.items()
        if record.from_earlier_runs
    )
