"""Two queues, so that a long screen never holds up a notice."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings

from mitigation.jobs.models import Job

NOTICES, SCREENS = "notices", "screens"
QUEUES = {
    NOTICES: "Notices, reminders, lapses and other short work",
    SCREENS: "Imports, screens, penalties and other long work",
}


def of_job(kind: str) -> str:
    """A new kind of job counts as long until the settings say otherwise."""
    return NOTICES if kind in settings.SHORT_JOBS else SCREENS


def on_broker(queue: str) -> str:
    return f"{settings.QUEUE_PREFIX}.{queue}"


def route(name: str, args: Sequence[Any], *_: Any, **__: Any) -> dict[str, str]:
    """Celery's router."""
    if name == "mitigation.jobs.tasks.run_job":
        queue = of_job(Job.objects.values_list("kind", flat=True).get(pk=args[0]))
    else:
        queue = SCREENS if name in settings.LONG_TASKS else NOTICES
    return {"queue": on_broker(queue)}
