from typing import Self

import polars as pl
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core import files
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters


class RunQuerySet(MonitoredQuerySet["Run"]):
    def latest_of_each_day(self) -> Self:
        later = Run.objects.filter(market_day=models.OuterRef("market_day"), pk__gt=models.OuterRef("pk"))
        return self.filter(~models.Exists(later))

    def with_day_posted(self) -> Self:
        """Add `day_was_posted`, from this screen or another."""
        posted = Run.objects.filter(market_day=models.OuterRef("market_day"), posted_at__isnull=False)
        return self.annotate(day_was_posted=models.Exists(posted))


class Run(models.Model):
    """One screen of one market day. Only its posting is added afterwards."""

    market_day = models.DateField(db_index=True)
    screened_at = models.DateTimeField(default=timezone.now)
    screened_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    # The versions and parameters that it read; see `inputs.Inputs`.
    manifest = models.JSONField()
    # The path of each result table.
    tables = models.JSONField()
    lacks = models.JSONField(default=list)

    bids_tested = models.PositiveIntegerField()
    bids_failing = models.PositiveIntegerField()
    resources_not_tested = models.PositiveIntegerField()
    resources_mitigated = models.PositiveIntegerField()
    adjustment = models.BigIntegerField()

    posted_at = models.DateTimeField(null=True)
    posted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-market_day", "-pk"]

    def __str__(self) -> str:
        return f"Screen of {wording.day(self.market_day)}"

    def get_absolute_url(self) -> str:
        return reverse("screens:run", args=[self.pk])

    def table(self, name: str) -> pl.DataFrame:
        return files.read_frame(self.tables[name])

    @property
    def parameters(self) -> Parameters:
        return Parameters.model_validate(self.manifest["parameters"])

    @property
    def lacks_for_posting(self) -> list[str]:
        return [lack["data"] for lack in self.lacks if lack["blocks_posting"]]

    def later_run(self) -> "Run | None":
        return Run.objects.filter(market_day=self.market_day, pk__gt=self.pk).first()
