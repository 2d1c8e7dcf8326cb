"""Market Parties, and which of them are Affiliates on a day."""

from datetime import date
from typing import Self

from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.dated import STANDING, DatedEntry, DatedEntryQuerySet
from mitigation.accounts.visibility import MonitoredQuerySet


class MarketPartyQuerySet(MonitoredQuerySet["MarketParty"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(pk__in=party_ids)

    def for_administrator(self) -> Self:
        return self.all()

    def with_group(self, day: date | None = None) -> Self:
        """Add `affiliate_group`, as on the day or today. It is empty for a party that is in none."""
        held = Affiliation.objects.on(day or timezone.localdate()).filter(party=models.OuterRef("pk"))
        group = Coalesce(models.Subquery(held.values("group")[:1]), models.Value(""))
        return self.annotate(affiliate_group=group)

    def lacking(self, need: str) -> Self:
        """The parties with no `notice_address`, no `billing_address`, or with no `users` who may sign in."""
        if need == "notice_address":
            return self.filter(notice_email="")
        if need == "billing_address":
            return self.filter(billing_address="")
        return self.exclude(memberships__user__is_active=True)


class MarketParty(models.Model):
    name = models.CharField(max_length=200, unique=True)
    notice_email = models.EmailField(
        "notice address", blank=True, help_text="The one address that gets notices (Section 23.3.3.3.1.2.2)."
    )
    billing_address = models.TextField(
        blank=True, max_length=500, help_text="Copied onto each invoice when it is issued."
    )

    history = HistoricalRecords()
    objects = MarketPartyQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        verbose_name = "Market Party"
        verbose_name_plural = "Market Parties"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:party", args=[self.pk])


class AffiliationQuerySet(DatedEntryQuerySet["Affiliation"]):
    def for_administrator(self) -> Self:
        return self.all()


class Affiliation(DatedEntry):
    """Market Parties that are in the same group on a day are Affiliates on that day."""

    SUBJECT, FACT = "party", "group"

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="affiliations")
    # Empty once the party has left its group.
    group = models.CharField("affiliate group", max_length=200, blank=True)

    objects = AffiliationQuerySet.as_manager()

    class Meta(DatedEntry.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["party", "effective_from"], condition=STANDING, name="one_affiliation_a_day"
            )
        ]

    def __str__(self) -> str:
        return f"{self.party} is in {self.group or 'no affiliate group'} {self.since}"
