from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef
from simple_history.models import HistoricalRecords

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.market.models.imports import Import
from mitigation.rules.terms import Market


class DataKind(models.TextChoices):
    BIDS = "bids", "Bids"
    SCHEDULES = "schedules", "Schedules"
    DA_PRICES = "da_prices", "Day-ahead prices"
    RT_PRICES = "rt_prices", "Real-time hourly prices"
    RT_INTERVAL_PRICES = "rt_interval_prices", "Real-time 5-minute prices"
    CONSTRAINTS = "constraints", "Constraints"


class DayFileQuerySet(MonitoredQuerySet["DayFile"]):
    def current(self) -> Self:
        later = DayFile.objects.filter(
            kind=OuterRef("kind"), market_day=OuterRef("market_day"), version__gt=OuterRef("version")
        )
        return self.filter(~Exists(later))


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
