"""Each month's auction data. A row entered again replaces the one held, and its history keeps both."""

from datetime import date
from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone
from pydantic import BaseModel
from simple_history.models import HistoricalRecords

from capacity_audits.models.audits import CapacityAudit
from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules.capacity_effect import Auction, Effect, Withheld
from mitigation.rules.capacity_zones import CapacityZone
from mitigation.rules.trace import TraceStep


class MonthlyRow(models.Model):
    # Its first day.
    month = models.DateField()

    history = HistoricalRecords(inherit=True)
    objects = MonitoredQuerySet.as_manager()

    class Meta:
        abstract = True


class ZonalRow(MonthlyRow):
    zone = models.CharField(max_length=10, choices=CapacityZone.choices())

    class Meta:
        abstract = True


class DemandCurve(ZonalRow):
    requirement_kw = models.BigIntegerField()
    zero_crossing_kw = models.BigIntegerField()
    reference = models.BigIntegerField()
    maximum = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["month", "zone"], name="one_demand_curve")]


class ClearedSupply(ZonalRow):
    kw = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["month", "zone"], name="one_cleared_supply")]


class SpotOffer(ZonalRow):
    reference = models.CharField(max_length=50)
    price = models.BigIntegerField()
    offered_kw = models.BigIntegerField()
    cleared_kw = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["month", "reference"], name="one_spot_offer")]


class RerunPrice(ZonalRow):
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    withheld_kw = models.BigIntegerField()
    without = models.BigIntegerField()
    included = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["month", "resource", "withheld_kw", "zone"], name="one_rerun_price"
            )
        ]


class ControlledCapacity(MonthlyRow):
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    icap_kw = models.BigIntegerField()
    ucap_kw = models.BigIntegerField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["month", "party", "resource"], name="one_controlled_capacity")
        ]


class LoadShare(ZonalRow):
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    percent = models.DecimalField(max_digits=9, decimal_places=6)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["month", "zone", "party"], name="one_capacity_load_share")
        ]


class PriceEffect(BaseModel):
    """One auction with and without the withheld UCAP, with a copy of all that was read."""

    month: date
    withheld: Withheld
    was_in_auction: bool
    auction: Auction
    effects: list[Effect]
    # The zones in which the rise meets the price test.
    met_in: list[str]
    trace: list[TraceStep]


class PriceTest(PermanentRecord):
    """One run of the price test. A Market Party gets its result in the determination."""

    case = models.ForeignKey(CapacityAudit, models.PROTECT, related_name="price_tests")
    withheld_kw = models.BigIntegerField()
    # The thresholds, in words.
    test = models.CharField(max_length=100)
    first_met = models.DateField(null=True)
    stored = models.JSONField()
    run_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    run_at = models.DateTimeField(default=timezone.now)

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    @cached_property
    def months(self) -> list[PriceEffect]:
        return [PriceEffect.model_validate(month) for month in self.stored]
