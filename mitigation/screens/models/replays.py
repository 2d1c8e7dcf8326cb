from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.jobs.models import Job
from mitigation.screens.models.runs import Run


class Replay(models.Model):
    """A stored run worked out again from what it read, and how the two compare."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="replays")
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    # For each result table: its `name`, its stored `rows`, and the `difference` in words, empty for none.
    tables = models.JSONField(default=list)

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    @property
    def is_same(self) -> bool | None:
        """None until the comparison is made."""
        return not any(table["difference"] for table in self.tables) if self.tables else None
