"""A worker or a scheduler reports to the database, so the status page needs no answer through the broker."""

import logging
import os
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from typing import Any

from django.db import DatabaseError, connection
from django.utils import timezone

from mitigation.desk.models import Process

logger = logging.getLogger(__name__)

EVERY = timedelta(seconds=20)
# Several turns, since on SQLite a long import holds the write lock.
SILENT_AFTER = timedelta(minutes=2)
FORGOTTEN_AFTER = timedelta(days=1)


def report(duties: Sequence[str], started_at: datetime) -> None:
    now = timezone.now()
    for duty in duties:
        Process.objects.update_or_create(
            duty=duty, **_this_process(), defaults={"started_at": started_at, "seen_at": now}
        )
    Process.objects.filter(duty__in=duties, seen_at__lt=now - FORGOTTEN_AFTER).delete()


@contextmanager
def reporting(duties: Sequence[str]) -> Iterator[None]:
    """From a thread, so that a worker in the middle of a long job still counts as running."""
    stopped, started_at = threading.Event(), timezone.now()

    def keep_reporting() -> None:
        while not stopped.is_set():
            try:
                report(duties, started_at)
            except DatabaseError as error:
                logger.warning("This process could not report that it is running: %s", error)
            connection.close()
            stopped.wait(EVERY.total_seconds())
        with suppress(DatabaseError):
            Process.objects.filter(**_this_process()).delete()
        connection.close()

    thread = threading.Thread(target=keep_reporting, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopped.set()
        thread.join(2)


def _this_process() -> dict[str, Any]:
    return {"host": socket.gethostname(), "pid": os.getpid()}
