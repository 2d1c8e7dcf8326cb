from datetime import date, timedelta
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Subquery
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.dated import STANDING, THE_START, DatedEntry, DatedEntryQuerySet
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.jobs.models import Job
from mitigation.market.reading.problems import Problem
from mitigation.rules import wording
from mitigation.rules.terms import Market


class DayFileQuerySet(MonitoredQuerySet["DayFile"]):
    def current(self) -> Self:
        later = DayFile.objects.filter(
            kind=OuterRef("kind"), market_day=OuterRef("market_day"), version__gt=OuterRef("version")
        )
        return self.filter(~Exists(later))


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


class Import(PermanentRecord):
    """Files that were read and stored together."""

    imported_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    imported_at = models.DateTimeField(default=timezone.now)
    report = models.JSONField(default=dict)

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def get_absolute_url(self) -> str:
        return reverse("market:import", args=[self.pk])

    @property
    def warnings(self) -> list[Problem]:
        return [Problem(**warning) for warning in self.report.get("warnings", [])]

    @property
    def market_days(self) -> str:
        ends = dict.fromkeys(filter(None, [self.report.get("first_day"), self.report.get("last_day")]))
        return " to ".join(wording.day(date.fromisoformat(day)) for day in ends)

    @property
    def summary(self) -> str:
        files = wording.count(len(self.report.get("files", [])), "file")
        added, replaced = (
            sum(c[what] for c in self.report.get("changes", [])) for what in ("added", "replaced")
        )
        if not added and not replaced:
            return f"Read {files}. Nothing changed: every row was already held."
        return f"Read {files}: {wording.count(added, 'row')} added and {replaced:,} replaced."


class Upload(models.Model):
    """Files sent from a browser or through the API, which a job imports."""

    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    # Each file's `name`, `size` and `path` in storage.
    files = models.JSONField(default=list)
    # The kind of the files that do not tell their own: one for all, or one for each by name.
    kinds = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    problems = models.JSONField(default=list)
    result = models.OneToOneField(Import, models.PROTECT, null=True, related_name="+")

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        first, *others = (file["name"] for file in self.files)
        return f"{first} and {wording.count(len(others), 'other file')}" if others else str(first)

    def get_absolute_url(self) -> str:
        return reverse("market:uploaded", args=[self.pk])

    @property
    def questions(self) -> dict[str, list[str]]:
        """The files whose kind must be asked for, and what each could be."""
        return {problem["file"]: problem["kinds"] for problem in self.problems if problem["kinds"]}

    @property
    def is_under_way(self) -> bool:
        return self.job is not None and not self.job.is_finished


class DataKind(models.TextChoices):
    BIDS = "bids", "Bids"
    SCHEDULES = "schedules", "Schedules"
    DA_PRICES = "da_prices", "Day-ahead prices"
    RT_PRICES = "rt_prices", "Real-time hourly prices"
    RT_INTERVAL_PRICES = "rt_interval_prices", "Real-time 5-minute prices"
    CONSTRAINTS = "constraints", "Constraints"


class DayFile(PermanentRecord):
    """One version of one kind of data for one market day, whole. The highest version is current."""

    kind = models.CharField(max_length=30, choices=DataKind)
    market_day = models.DateField()
    version = models.PositiveIntegerField()
    path = models.CharField(max_length=200)
    rows = models.PositiveIntegerField()
    # The parts of the day that the file holds, such as "DA" and "RT", or "zonal" and "bus".
    parts = models.JSONField(default=list)
    # How many of the day's hours each part has rows for, where all are expected.
    hours = models.JSONField(default=dict)
    source = models.ForeignKey(Import, models.PROTECT, related_name="day_files")

    objects = DayFileQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["market_day", "kind", "version"], name="one_version")]


class FuelPrice(models.Model):
    """An index holds until its next date."""

    fuel_index = models.CharField(max_length=50)
    day = models.DateField()
    microdollars = models.BigIntegerField()

    history = HistoricalRecords()
    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["fuel_index", "day"]
        constraints = [models.UniqueConstraint(fields=["fuel_index", "day"], name="one_fuel_price_a_day")]


class AreaThreshold(models.Model):
    """The two inputs of a Constrained Area's formula threshold (23.3.1.2.2.1 and .3), from a date."""

    area = models.CharField(max_length=50)
    market = models.CharField(max_length=2, choices=Market.choices())
    effective_from = models.DateField()
    average_price = models.DecimalField(max_digits=12, decimal_places=6)
    constrained_hours = models.DecimalField(max_digits=10, decimal_places=6)

    history = HistoricalRecords()
    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["area", "market", "effective_from"]
        constraints = [
            models.UniqueConstraint(fields=["area", "market", "effective_from"], name="one_area_threshold")
        ]
