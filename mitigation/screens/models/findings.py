from collections.abc import Iterable
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.terms import Component, Market
from mitigation.screens import finding_kinds
from mitigation.screens.models.runs import Run


class Handling(models.TextChoices):
    OPEN = "open", "Open"
    DISMISSED = "dismissed", "Dismissed"
    ACTED_ON = "acted_on", "Acted on"


class FindingQuerySet(MonitoredQuerySet["Finding"]):
    def with_handling(self) -> Self:
        """Add `handling`. A finding whose figures have changed since it was handled is open again."""
        same = Disposition.objects.filter(key=models.OuterRef("key"), figures=models.OuterRef("figures"))
        latest = models.Subquery(same.order_by("-pk").values("handling")[:1])
        return self.annotate(handling=Coalesce(latest, models.Value(Handling.OPEN.value)))

    def still_open(self) -> Self:
        return self.with_handling().filter(models.Q(handling=Handling.OPEN))

    def open_in(self, runs: Iterable[Run]) -> dict[int, int]:
        """How many are open in each run, by its id. Ask for a few: a year has tens of thousands."""
        found = self.filter(run__in=runs, is_repeat=False).still_open()
        return dict(found.order_by().values_list("run").annotate(models.Count("pk")))


class Finding(PermanentRecord):
    """Something that a run found. Its evidence is in the run's tables."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="findings")
    # The same in every run of the day that finds the same thing.
    key = models.CharField(max_length=64, db_index=True)
    # Hours, extent and amount together, to tell whether a later run found it unchanged.
    figures = models.CharField(max_length=300)
    kind = models.CharField(max_length=40, choices=finding_kinds.choices)
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, null=True, related_name="+")
    subject = models.CharField(max_length=200, blank=True)
    market = models.CharField(max_length=2, choices=Market.choices)
    component = models.CharField(max_length=30, choices=Component.choices, blank=True)
    hours = models.PositiveSmallIntegerField()
    extent = models.CharField(max_length=200)
    amount = models.BigIntegerField(null=True)
    # It only repeats findings of another kind, so the day's list leaves it out until its kind is asked for.
    is_repeat = models.BooleanField(default=False)

    objects = FindingQuerySet.as_manager()

    class Meta:
        ordering = [models.F("amount").desc(nulls_last=True), "-hours", "pk"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.about}, {wording.day(self.run.market_day)}"

    def why_superseded(self) -> str | None:
        if self.run.later_run() is None:
            return None
        return f"{wording.day(self.run.market_day)} has been screened again since. Use the latest screen’s finding."

    def get_absolute_url(self) -> str:
        return reverse("screens:finding", args=[self.pk])

    @property
    def about(self) -> str:
        return self.resource.name if self.resource else self.subject

    @property
    def what(self) -> str:
        where = f"{self.get_market_display()} {self.get_component_display()}".strip().lower()
        return f"{self.get_kind_display()}, {where}"

    @property
    def summary(self) -> str:
        """What tells it from the day's other findings."""
        whose = self.about if self.resource else f"{self.about}, {self.party}"
        return f"{whose} · {self.what}"


class DispositionQuerySet(MonitoredQuerySet["Disposition"]):
    pass


class Disposition(PermanentRecord):
    """What an analyst did about a finding. It follows the finding into later runs of the day."""

    key = models.CharField(max_length=64, db_index=True)
    figures = models.CharField(max_length=300)
    handling = models.CharField(max_length=10, choices=Handling)
    reason = models.TextField()
    # The page of what it led to, such as a case or a default bid.
    url = models.CharField(max_length=300, blank=True)
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    objects = DispositionQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
