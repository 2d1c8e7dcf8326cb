from django.db import models
from django.utils import timezone

from mitigation.accounts.visibility import MonitoredQuerySet


class Bus(models.Model):
    """A row of NYISO's generator list, which is public."""

    ptid = models.BigIntegerField("PTID", db_index=True)
    aggregation_ptid = models.BigIntegerField(null=True)
    name = models.CharField(max_length=200)
    subzone = models.CharField(max_length=200, blank=True)
    zone = models.CharField(max_length=20)
    is_active = models.BooleanField(default=True)

    class Meta:
        ordering = ["ptid", "name"]


class CommitmentBid(models.Model):
    """A set of commitment parameters that a resource bid at a time which NYISO's file does not give.

    Hours and stops are in hundredths, and costs in cents.
    """

    # Not a foreign key: the file may come before the resource list.
    resource_id = models.CharField(max_length=50, db_index=True)
    min_run_time = models.BigIntegerField(null=True)
    min_down_time = models.BigIntegerField(null=True)
    max_stops = models.BigIntegerField()
    start_up_time = models.BigIntegerField(null=True)
    start_up_down_hours = models.JSONField(default=list)
    start_up_costs = models.JSONField(default=list)
    notice_down_hours = models.JSONField(default=list)
    notice_hours = models.JSONField(default=list)
    imported_at = models.DateTimeField(default=timezone.now)

    objects = MonitoredQuerySet.as_manager()
