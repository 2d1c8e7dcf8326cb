"""Limits on the quantities of Virtual Bids, for one participant (23.4.6.3) or for all (23.4.6.4)."""

from datetime import date
from typing import Self

import polars as pl
from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import MonitoredQuerySet, VisibleQuerySet
from mitigation.cases.models import DataItem
from mitigation.measures.convergence import evidence
from mitigation.measures.models.convergence import DivergenceCase, ImposedMeasure
from mitigation.rules.market_time import market_day_of
from mitigation.rules.virtual_limits import Quantities


class VirtualLimitCase(DivergenceCase):
    PRACTICE = "Virtual Bids"

    @property
    def question(self) -> DataItem:
        """The request for an explanation, with which the case opens (23.4.6.3.2)."""
        return self.data_items.earliest("pk")

    def own_bids(self, through: date) -> pl.DataFrame:
        return evidence.virtual_bids(self.zones, self.first_day, through).filter(party_id=self.party_id)

    def days_of_conduct(self, through: date) -> set[date]:
        return set(self.own_bids(through).select(market_day_of(pl.col("hour"))).to_series())


class MarketLimitQuerySet(VisibleQuerySet["MarketLimit"]):
    def public(self) -> Self:
        return self.filter(imposed__isnull=False)

    def awaiting_approval(self) -> Self:
        return self.filter(decided_at=None)

    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.public()

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.public()


class MarketLimit(models.Model):
    """The ISO's determination to limit every participant. It is nobody's case, and is public once approved."""

    number = models.CharField(max_length=30, unique=True)
    finding = models.TextField()
    # Why nothing shorter would do.
    why_this_period = models.TextField()
    # A `Quantities`, a `Period`, and the monitor's figures as the blocks of `cases.prose`.
    quantities = models.JSONField()
    period = models.JSONField()
    evidence = models.JSONField()
    proposed_at = models.DateTimeField(default=timezone.now)
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    decided_at = models.DateTimeField(null=True)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    why_dropped = models.TextField(blank=True)
    notice_path = models.CharField(max_length=200, blank=True)

    history = HistoricalRecords()
    objects = MarketLimitQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("measures:market_limit", args=[self.number])

    @property
    def limits(self) -> Quantities:
        return Quantities.model_validate(self.quantities)

    @property
    def measure(self) -> "VirtualLimit | None":
        return getattr(self, "imposed", None)

    @property
    def status(self) -> str:
        if self.measure:
            return self.measure.status.label
        return "Dropped" if self.decided_at else "Awaiting approval"


class VirtualLimitQuerySet(MonitoredQuerySet["VirtualLimit"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(models.Q(party__in=party_ids) | models.Q(party=None))


class VirtualLimit(ImposedMeasure):
    """From a case, for its party; or from a `MarketLimit`, with no party."""

    case = models.OneToOneField(VirtualLimitCase, models.PROTECT, null=True, related_name="imposed")
    party = models.ForeignKey(MarketParty, models.PROTECT, null=True, related_name="+")
    market_limit = models.OneToOneField(MarketLimit, models.PROTECT, null=True, related_name="imposed")
    quantities = models.JSONField()

    objects = VirtualLimitQuerySet.as_manager()

    class Meta(ImposedMeasure.Meta):
        constraints = [
            models.CheckConstraint(
                condition=models.Q(case__isnull=False, party__isnull=False, market_limit=None)
                | models.Q(case=None, party=None, market_limit__isnull=False),
                name="virtual_limit_for_one_or_for_all",
            )
        ]

    def __str__(self) -> str:
        return f"Virtual bidding limits in {self.reference}"

    def get_absolute_url(self) -> str:
        origin = self.case or self.market_limit
        assert origin
        return origin.get_absolute_url()

    @property
    def limits(self) -> Quantities:
        return Quantities.model_validate(self.quantities)

    @property
    def reference(self) -> str:
        return str(self.case or self.market_limit)

    @property
    def zones(self) -> list[str]:
        return self.limits.zones

    @property
    def terms(self) -> str:
        return self.limits.in_words()
