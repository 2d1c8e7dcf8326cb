"""Offering part of a long piece of work to whoever is idle.

When the block of an offer ends, the part is withdrawn if nobody has begun it, and otherwise waited for.
"""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from django.db import connection
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.jobs.models import Job
from mitigation.jobs.services import SILENT_FOR_TOO_LONG, enqueue

LOOK_AGAIN_SECONDS = 0.1


@contextmanager
def offered_to_workers(kind: str, title: str, *, by: User | None = None, **arguments: Any) -> Iterator[None]:
    offered = Job.objects.filter(pk=enqueue(kind, title, by=by, **arguments).pk)
    try:
        yield
        under_way = offered.filter(state=Job.State.RUNNING)
        while under_way.filter(heartbeat_at__gt=timezone.now() - SILENT_FOR_TOO_LONG).exists():
            time.sleep(LOOK_AGAIN_SECONDS)
    finally:
        # Claimed first, as a worker would, since a delete reads before it writes.
        if offered.filter(state=Job.State.WAITING).update(state=Job.State.DONE):
            offered.delete()


@contextmanager
def offered_to_threads(threads: Executor, part: Callable[[], object]) -> Iterator[None]:
    def work() -> None:
        try:
            part()
        finally:
            connection.close()

    offered = threads.submit(work)
    try:
        yield
    finally:
        is_withdrawn = offered.cancel()
    if not is_withdrawn:
        offered.result()
