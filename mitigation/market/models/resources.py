from datetime import date, timedelta
from typing import Self

from django.db import models
from django.db.models import OuterRef, Subquery
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.dated import STANDING, THE_START, DatedEntry, DatedEntryQuerySet
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.rules import wording


class ResourceQuerySet(MonitoredQuerySet["Resource"]):
    """A Market Party sees the resources that it bids today. Records about one carry their own `party`."""

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.bid_by(party_ids, timezone.localdate())

    def bid_by(self, party_ids: list[int], day: date) -> Self:
        return self.filter(pk__in=Ownership.objects.on(day).filter(party__in=party_ids).values("resource"))

    def to_bid_for(self, user: User) -> Self:
        """Also what the user's parties take over tomorrow, since its day-ahead bids are due today."""
        return self.visible_to(user) | self.bid_by(user.party_ids if user.is_active else [], _tomorrow())

    def known_to(self, user: User) -> Self:
        """Also what they used to bid. The caller must show nothing of another party's days."""
        begun = Ownership.objects.standing().filter(party__in=user.party_ids, effective_from__lte=_tomorrow())
        return self.visible_to(user) | self.filter(pk__in=begun.values("resource") if user.is_active else [])

    def with_party_name(self) -> Self:
        """Add `party_name`, as it is today."""
        held = Ownership.objects.on(timezone.localdate()).filter(resource=OuterRef("pk"))
        return self.annotate(party_name=Subquery(held.values("party__name")[:1]))


def _tomorrow() -> date:
    return timezone.localdate() + timedelta(days=1)


class Resource(models.Model):
    # The `resource_id` of files and exports.
    id = models.CharField("resource id", primary_key=True, max_length=50)
    name = models.CharField(max_length=200)
    zone = models.CharField(max_length=20)
    ptid = models.BigIntegerField("PTID", null=True)
    capability_kw = models.BigIntegerField()
    response_kw_per_min = models.BigIntegerField(null=True)
    # The rates that it states for higher output.
    second_rate_above_kw = models.BigIntegerField("second rate applies above", null=True)
    second_kw_per_min = models.BigIntegerField(null=True)
    third_rate_above_kw = models.BigIntegerField("third rate applies above", null=True)
    third_kw_per_min = models.BigIntegerField(null=True)
    fuel_index = models.CharField(max_length=50, blank=True)
    constrained_area = models.CharField("Constrained Area", max_length=50, blank=True)
    withdrawal_eligible = models.BooleanField("Withdrawal-Eligible", default=False)
    roundtrip_efficiency = models.DecimalField(max_digits=7, decimal_places=6, null=True)
    # Interconnected with another control area (23.4.2.2.7).
    outside_control_area = models.BooleanField(default=False)
    internal_controllable_line = models.BooleanField("Internal Controllable Line", default=False)

    history = HistoricalRecords()
    objects = ResourceQuerySet.as_manager()

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("market:resource", args=[self.pk])

    @property
    def further_rates(self) -> str:
        stated = [
            (self.second_rate_above_kw, self.second_kw_per_min),
            (self.third_rate_above_kw, self.third_kw_per_min),
        ]
        return "; ".join(
            f"{wording.megawatts(rate)} above {wording.megawatts(above)} MW"
            for above, rate in stated
            if above is not None and rate is not None
        )

    def party_on(self, day: date) -> MarketParty:
        """The Market Party that bids it for the market day."""
        return Ownership.objects.on(day).select_related("party").get(resource=self).party

    @property
    def party(self) -> MarketParty:
        """Today's. For anything about a market day, use `party_on`."""
        return self.party_on(timezone.localdate())

    @property
    def party_id(self) -> int:
        return self.party.pk


class Ownership(DatedEntry):
    """Who bids a resource and answers for it. Its first entry holds from the start, so every day has one."""

    SUBJECT, FACT = "resource", "party"

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="ownerships")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")

    objects = DatedEntryQuerySet.as_manager()

    class Meta(DatedEntry.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["resource", "effective_from"], condition=STANDING, name="one_owner_a_day"
            )
        ]

    def __str__(self) -> str:
        return f"{self.party} bids {self.resource} {self.since}"

    def obstacle_to_withdrawal(self) -> str | None:
        if self.effective_from == THE_START and not self.withdrawn_at:
            return "A resource cannot be without a Market Party, so its first entry stays."
        return super().obstacle_to_withdrawal()
