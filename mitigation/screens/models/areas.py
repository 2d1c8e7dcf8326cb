"""What the ISO records about Constrained Area thresholds (23.3.1.2.2.1 and .3)."""

from django.db import models

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.terms import Market


class AreaEntry(RegisterEntry):
    area = models.CharField("Constrained Area", max_length=50)
    market = models.CharField(max_length=2, choices=Market.choices())
    effective_from = models.DateField()

    objects = EntryQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return (
            f"{self.area} {self.get_market_display().lower()} {self._meta.verbose_name} "
            f"from {wording.day(self.effective_from)}"
        )


class EnteredThreshold(AreaEntry):
    """Holds until the next one, entered or imported. With no figures, it goes back to the computed ones."""

    average_price = models.DecimalField(max_digits=12, decimal_places=6, null=True, blank=True)
    constrained_hours = models.DecimalField(max_digits=10, decimal_places=6, null=True, blank=True)

    class Meta:
        verbose_name = "threshold"


class ThresholdAdjustment(AreaEntry):
    """Added to the computed figures: for changed system conditions, or for Out-of-Merit dispatch."""

    effective_through = models.DateField(null=True, blank=True)
    hours_change = models.DecimalField(max_digits=10, decimal_places=6, null=True, blank=True)
    price_change = models.DecimalField(max_digits=12, decimal_places=6, null=True, blank=True)

    class Meta:
        verbose_name = "threshold adjustment"

    @property
    def changes(self) -> str:
        figures = {"Constrained Hours": self.hours_change, "Average Price in dollars": self.price_change}
        return wording.series([f"the {name} by {by.normalize():+,f}" for name, by in figures.items() if by])


class DayDigest(models.Model):
    """The little that the thresholds need from a day's files, so that a year of them is read only once."""

    # The ids of the versions that it was made from. A corrected day gets a new digest.
    sources = models.CharField(max_length=100, unique=True)
    # Each zone's hourly LBMPs, as [market, PTID, [cents, ...]].
    prices = models.JSONField()
    # As [area, market, seconds with a Shadow Price, further seconds of Storm Watch].
    constrained = models.JSONField()

    objects = MonitoredQuerySet.as_manager()
