from datetime import date, datetime
from functools import cached_property
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce, Least
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import PartyQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Ownership, Resource
from mitigation.market.ownership import tenure_on
from mitigation.registers.models import RegisterEntry
from mitigation.rules import wording
from mitigation.rules.market_time import eastern_date, end_of, hours_of
from mitigation.rules.terms import Component, Market
from mitigation.screens.models.findings import Finding
from mitigation.screens.models.runs import Run
from mitigation.screens.models.safeguards import CommissionOrder, ContactAttempt


class DefaultBidQuerySet(PartyQuerySet["DefaultBid"]):
    def with_owners(self) -> Self:
        """With what `ends_at` reads."""
        owners = models.Prefetch("resource__ownerships", Ownership.objects.select_related("party"))
        return self.select_related("party", "resource").prefetch_related(owners)

    def with_end(self) -> Self:
        return self.alias(end=Least("expires_at", Coalesce("withdrawn_at", "expires_at")))

    def in_force(self, start: datetime, end: datetime) -> Self:
        """At any moment from `start` up to `end`."""
        day, party, resource = eastern_date(start), models.OuterRef("party"), models.OuterRef("resource")
        entries = Ownership.objects.standing().filter(resource=resource, effective_from__lte=day)
        sold = entries.filter(effective_from__gt=models.OuterRef("conduct_on")).exclude(party=party)
        held = self.filter(models.Exists(entries.on(day).filter(party=party)), ~models.Exists(sold))
        return held.with_end().filter(starts_at__lt=end, end__gt=start).filter(end__gt=models.F("starts_at"))


class DefaultBid(RegisterEntry):
    """One component of a resource's bids, held to its reference level of the day (23.4.2).

    Withdrawing it ends it from that moment. So does a transfer, since the conduct was not the buyer's.
    """

    class Manner(models.TextChoices):
        SUBSTITUTED = "substituted", "Substituted by the ISO"
        REQUIRED = "required", "Required of the Market Party"

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    market = models.CharField(max_length=2, choices=Market.choices)
    component = models.CharField(max_length=30, choices=Component.choices)
    manner = models.CharField(max_length=12, choices=Manner)
    finding = models.ForeignKey(Finding, models.PROTECT, related_name="default_bids")
    conduct_on = models.DateField()
    starts_at = models.DateTimeField()
    expires_at = models.DateTimeField()
    # Only the automated procedure names its hours, which need not follow one another.
    automated_hours = models.JSONField(default=list)
    attempt = models.ForeignKey(ContactAttempt, models.PROTECT, null=True, related_name="+")
    order = models.ForeignKey(CommissionOrder, models.PROTECT, null=True, related_name="+")

    objects = DefaultBidQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        bid = f"{self.get_market_display()} {self.get_component_display()}".lower()
        return f"{self.resource}: default bid for {bid}"

    def get_absolute_url(self) -> str:
        return reverse("screens:default_bid", args=[self.pk])

    @property
    def is_automated(self) -> bool:
        return bool(self.automated_hours)

    @property
    def ends_at(self) -> datetime:
        return min(self._held_until, self.withdrawn_at or self.expires_at)

    @cached_property
    def _held_until(self) -> datetime:
        """Its expiry, or the earlier moment at which the resource is no longer its party's."""
        tenure = tenure_on(self.resource, self.conduct_on)
        if tenure.party.pk != self.party_id:
            return self.starts_at
        if tenure.last_day >= eastern_date(self.expires_at):
            return self.expires_at
        return max(self.starts_at, end_of(tenure.last_day))

    @property
    def status(self) -> str:
        """Read from the clock, so that it expires on time whether or not a task ran."""
        now = timezone.now()
        if self.withdrawn_at:
            return "Ended early"
        if self.ends_at < self.expires_at and now >= self.ends_at:
            return "Ended by a transfer"
        return "Expired" if now >= self.expires_at else "In force" if now >= self.starts_at else "Not started"

    def hours_on(self, day: date) -> list[datetime]:
        named = set(map(datetime.fromisoformat, self.automated_hours))
        return [
            hour
            for hour in hours_of(day)
            if self.starts_at <= hour < self.ends_at and (hour in named or not named)
        ]

    def obstacle_to_withdrawal(self) -> str | None:
        if self.withdrawn_at:
            return "It has already been ended."
        if self.is_automated:
            return "The automated procedure holds for the whole of its hours."
        return "It has already expired." if timezone.now() >= self.ends_at else None


class CorrectionQuerySet(PartyQuerySet["Correction"]):
    pass


class Correction(PermanentRecord):
    """How a market day is settled once its default bid has proved wrong (23.4.2.2.3)."""

    default_bid = models.ForeignKey(DefaultBid, models.PROTECT, related_name="corrections")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    # The screen that has the correct reference levels.
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    # For an automated default energy bid. The others have `restored` and `corrected` hours instead.
    payment = models.BigIntegerField(null=True)
    restored = models.JSONField(default=list)
    corrected = models.JSONField(default=list)
    # Each step's `section` and `text`. They rest on the party's own bids alone.
    trace = models.JSONField()
    reason = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    objects = CorrectionQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["default_bid", "run"], name="one_correction_by_screen")
        ]

    def __str__(self) -> str:
        return f"Correction for {wording.day(self.run.market_day)}"
