"""Keeping a worker at work after Redis restarts."""

from typing import Any

from django.conf import settings


def poll_redis_directly(sender: Any, **_: Any) -> None:
    """If Redis goes while a message is being acknowledged, Celery's event loop never listens to it again.

    The plain loop meets the error at its next read, and connects afresh.
    """
    if getattr(settings, "CELERY_BROKER_URL", "").startswith("redis"):
        sender.use_eventloop = False
