"""The Load Bid Measure (23.4.4)."""

from datetime import date
from typing import Self

import polars as pl
from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import PartyQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.measures.convergence import evidence
from mitigation.measures.models.convergence import DivergenceCase, ImposedMeasure
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.load_premium import Levels
from mitigation.rules.market_time import HOUR, days_from, eastern_date, market_day_of


class ProblemQuerySet(EntryQuerySet["OperationalProblem"]):
    pass


class OperationalProblem(RegisterEntry):
    """A problem that persistent unscheduled load causes, as posted on the public page (23.4.4.1)."""

    title = models.CharField(max_length=200)
    description = models.TextField()

    objects = ProblemQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return f"{reverse('measures:public_notices')}#problem-{self.pk}"

    def obstacle_to_withdrawal(self) -> str | None:
        if any(measure.end.at > timezone.now() for measure in self.measures.all()):
            return "A Load Bid Measure rests on it. Rescind the measure first."
        return super().obstacle_to_withdrawal()


class LoadBidCase(DivergenceCase):
    PRACTICE = "Real-time purchases"

    def days_of_conduct(self, through: date) -> set[date]:
        load = evidence.own_load(self.party_id, self.zones, self.first_day, through)
        short = load.filter(pl.col("actual_kwh") > pl.col("da_kwh"))
        return set(short.select(market_day_of(pl.col("hour"))).to_series())


class LoadBidMeasure(ImposedMeasure):
    """One Load Serving Entity's duty to schedule its load day-ahead. It has at most one at a time."""

    case = models.OneToOneField(LoadBidCase, models.PROTECT, related_name="imposed")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    problem = models.ForeignKey(OperationalProblem, models.PROTECT, related_name="measures")
    allowance_percent = models.DecimalField(max_digits=5, decimal_places=2)
    premium_percent = models.DecimalField(max_digits=7, decimal_places=2)

    objects = PartyQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Load Bid Measure in {self.case}"

    def get_absolute_url(self) -> str:
        return self.case.get_absolute_url()

    @property
    def zones(self) -> list[str]:
        return list(self.case.zones)

    @property
    def levels(self) -> Levels:
        return Levels(self.allowance_percent, self.premium_percent)

    @property
    def terms(self) -> str:
        return requirement(self.zones, self.levels)


def requirement(zones: list[str], levels: Levels) -> str:
    return (
        f"All expected load in {wording.series(zones)} must be bought or scheduled day-ahead. Real-time "
        f"purchases above {wording.number(levels.allowance_percent)}% of an hour’s actual load pay a premium of "
        f"{wording.number(levels.premium_percent)}% over the zone’s real-time LBMP."
    )


class WaiverQuerySet(models.QuerySet["PremiumWaiver"]):
    def asked(self) -> Self:
        return self.filter(status=PremiumWaiver.Status.ASKED)

    def granted(self) -> Self:
        return self.filter(status=PremiumWaiver.Status.GRANTED)


class PremiumWaiver(models.Model):
    """Hours in which the Allowance Level was exceeded because of unexpected system conditions (23.4.4.3.3)."""

    class Status(models.TextChoices):
        ASKED = "asked", "Asked for"
        GRANTED = "granted", "Granted"
        REFUSED = "refused", "Refused"
        TAKEN_BACK = "taken_back", "Taken back"

    measure = models.ForeignKey(LoadBidMeasure, models.PROTECT, related_name="waivers")
    zones = models.JSONField()
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    conditions = models.TextField()
    status = models.CharField(max_length=10, choices=Status)

    history = HistoricalRecords()
    objects = WaiverQuerySet.as_manager()

    class Meta:
        ordering = ["starts_at", "pk"]

    def __str__(self) -> str:
        hours = f"from {wording.moment(self.starts_at)} until {wording.moment(self.ends_at)}"
        return f"{wording.series(self.zones)}, {hours}"

    @property
    def days(self) -> list[date]:
        return days_from(eastern_date(self.starts_at), eastern_date(self.ends_at - HOUR))


class PremiumSettlement(PermanentRecord):
    """A market day's premium as it was billed. A waiver or corrected data adds another for the day."""

    measure = models.ForeignKey(LoadBidMeasure, models.PROTECT, related_name="settlements")
    market_day = models.DateField()
    premium = models.BigIntegerField()
    # The Parquet file of the hours as they were read, from which the premium can be worked out again.
    hours_path = models.CharField(max_length=200)
    settled_at = models.DateTimeField(default=timezone.now)
    settled_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
