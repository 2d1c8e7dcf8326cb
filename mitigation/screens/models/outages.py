"""What kept generators and transmission facilities from service (23.3.1.1.2 and 23.3.1.1.3)."""

from datetime import date
from typing import Self

from django.db import models
from django.db.models import Case, OuterRef, Subquery, Value, When
from django.db.models.functions import Coalesce
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import M, MonitoredQuerySet
from mitigation.market.models import Resource
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.market_time import end_of, start_of
from mitigation.rules.outages import OutageKind, Standing


def touches(day: date) -> models.Q:
    return models.Q(start__lt=end_of(day), end__gt=start_of(day))


class IntervalQuerySet(MonitoredQuerySet[M]):
    def touching(self, day: date) -> Self:
        return self.filter(touches(day))


class OutageQuerySet(IntervalQuerySet["Outage"]):
    def with_standing(self) -> Self:
        """Add `standing`. The latest review decides, unless the outage has since grown past what it saw."""
        reviews = OutageReview.objects.standing().filter(outage=OuterRef("pk"))
        covering = models.Q(kw__gte=OuterRef("kw"), end__gte=OuterRef("end"))
        reviewed = reviews.filter(covering | models.Q(verdict=Standing.UNJUSTIFIED.value)).order_by("-pk")
        as_imported = Case(
            When(kind=OutageKind.MAINTENANCE.value, then=Value(Standing.SCHEDULED.value)),
            When(verified=True, then=Value(Standing.JUSTIFIED.value)),
            default=Value(Standing.UNREVIEWED.value),
        )
        return self.annotate(standing=Coalesce(Subquery(reviewed.values("verdict")[:1]), as_imported))


class Outage(models.Model):
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=OutageKind.choices())
    start = models.DateTimeField()
    end = models.DateTimeField(db_index=True)
    kw = models.BigIntegerField()
    verified = models.BooleanField(default=False)
    cause = models.CharField(max_length=200, blank=True)

    history = HistoricalRecords()
    objects = OutageQuerySet.as_manager()

    class Meta:
        ordering = ["-start", "resource_id", "kind"]
        constraints = [models.UniqueConstraint(fields=["resource", "kind", "start"], name="one_outage")]

    def __str__(self) -> str:
        return _in_words(self)


class OutageReview(RegisterEntry):
    VERDICTS = [
        (Standing.JUSTIFIED.value, "Verified or accepted: its MW are not withheld"),
        (Standing.UNJUSTIFIED.value, "Unjustified: its MW count as withheld"),
    ]

    outage = models.ForeignKey(Outage, models.PROTECT, related_name="+")
    verdict = models.CharField(max_length=20, choices=VERDICTS)
    # The outage as it stood when it was reviewed.
    kw = models.BigIntegerField()
    end = models.DateTimeField()

    objects = EntryQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.outage}: {Standing(self.verdict).label.lower()}"


class EnteredOutage(RegisterEntry):
    """It takes the place of an imported or earlier record with the same resource, kind and start."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=OutageKind.choices())
    start = models.DateTimeField()
    end = models.DateTimeField()
    kw = models.BigIntegerField()
    verdict = models.CharField(max_length=20, choices=OutageReview.VERDICTS)

    objects = EntryQuerySet.as_manager()

    def __str__(self) -> str:
        return _in_words(self)


def _in_words(outage: Outage | EnteredOutage) -> str:
    return (
        f"{outage.resource}, {outage.get_kind_display().lower()} of {wording.megawatts(outage.kw)} MW, "
        f"{wording.moment(outage.start)} to {wording.moment(outage.end)}"
    )


class IntermittentResource(RegisterEntry):
    """Wind, sun or a river decides how much of its capability it has, so MW that it does not bid are excused."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    first_day = models.DateField()

    objects = EntryQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.resource}, intermittent from {wording.day(self.first_day)}"


class TransmissionOperation(models.Model):
    facility = models.CharField(max_length=200)
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    start = models.DateTimeField()
    end = models.DateTimeField(db_index=True)
    instruction = models.CharField(max_length=200)
    followed = models.BooleanField()
    shadow_microdollars = models.BigIntegerField()
    outage = models.CharField(max_length=20, choices=OutageKind.choices(), blank=True)
    kw = models.BigIntegerField(null=True)

    history = HistoricalRecords()
    objects = IntervalQuerySet.as_manager()

    class Meta:
        ordering = ["-start", "facility"]
        constraints = [
            models.UniqueConstraint(fields=["facility", "start"], name="one_transmission_operation")
        ]
