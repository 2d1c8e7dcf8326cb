from typing import Self

import polars as pl
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core import files
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market


class RunQuerySet(MonitoredQuerySet["Run"]):
    def latest_of_each_day(self) -> Self:
        later = Run.objects.filter(market_day=models.OuterRef("market_day"), pk__gt=models.OuterRef("pk"))
        return self.filter(~models.Exists(later))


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


class Finding(PermanentRecord):
    """Something that a run found about one resource. Its figures are in the run's tables."""

    class Kind(models.TextChoices):
        GUARANTEE_IMPACT = "guarantee_impact", "Guarantee payment impact"
        ECONOMIC_WITHHOLDING = "economic_withholding", "Economic withholding"

    run = models.ForeignKey(Run, models.PROTECT, related_name="findings")
    kind = models.CharField(max_length=30, choices=Kind)
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    market = models.CharField(max_length=2, choices=Market.choices())
    component = models.CharField(max_length=30, choices=Component.choices(), blank=True)
    hours = models.PositiveSmallIntegerField()
    # The most by which a bid passed its threshold, in cents per MWh.
    largest_excess = models.BigIntegerField(null=True)
    adjustment = models.BigIntegerField(null=True)

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = [models.F("adjustment").desc(nulls_last=True), "-largest_excess", "pk"]

    def get_absolute_url(self) -> str:
        return reverse("screens:finding", args=[self.pk])
