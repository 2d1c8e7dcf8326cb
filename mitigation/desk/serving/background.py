"""Becoming a worker or the scheduler."""

import logging
import os
import warnings
from collections.abc import Sequence

from celery.exceptions import SecurityWarning

from mitigation.celery import app
from mitigation.desk.models import Process
from mitigation.desk.status.presence import reporting
from mitigation.jobs.queues import NOTICES, on_broker

logger = logging.getLogger(__name__)

# Pages and notices come first on a busy machine, and long work still gets a quarter of a contested core.
LONG_WORK_NICENESS = 5


def run_worker(queues: Sequence[str]) -> None:
    """One job at a time: Polars spreads a screen over the cores by itself, and does not survive a fork."""
    if NOTICES not in queues and hasattr(os, "nice"):
        os.nice(LONG_WORK_NICENESS)
    # The log keeps no warning's text, so Celery's own would say nothing.
    warnings.simplefilter("ignore", SecurityWarning)
    if os.geteuid() == 0:
        logger.warning("This worker runs as root. In service, give it a user of its own.")
    names = ",".join(map(on_broker, queues))
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    _run_celery(queues, "worker", "--pool=solo", "--concurrency=1", f"--queues={names}", *alone)


def run_scheduler() -> None:
    # Scheduled tasks work from stored dates, so there is no need for a schedule file that can corrupt.
    _run_celery([Process.Duty.SCHEDULER], "beat", "--scheduler=celery.beat:Scheduler")


def _run_celery(duties: Sequence[str], *arguments: str) -> None:
    # Django's checks would import every view, which these processes never use.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    with reporting(duties):
        app.start(["--quiet", *arguments])
