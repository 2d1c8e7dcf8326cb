"""What analysts, consultations and Market Parties enter toward reference levels (23.3.1.4)."""

from datetime import date, timedelta
from typing import Any, Self

from django.db import models
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import M
from mitigation.market.models import Resource
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import components, observations, wording
from mitigation.rules.fuel import day_ahead_close
from mitigation.rules.market_time import days_from, eastern_date, start_of
from mitigation.rules.start_ups import Warmth
from mitigation.rules.terms import Component, Market, Method
from mitigation.tariff.services import parameters_on


def components_with_levels() -> list[tuple[str, str]]:
    return [(component.value, component.label) for component in components.WITH_LEVELS]


def excludable() -> list[tuple[str, str]]:
    return [
        (observations.EVERYTHING, "All bids and LBMPs"),
        (observations.EVERY_BID, "All bids"),
        (observations.LBMP, "LBMPs"),
        *((code, f"{label} bids") for code, label in components_with_levels()),
    ]


class DatedQuerySet(EntryQuerySet[M]):
    def in_force(self, first: date, last: date) -> Self:
        """On any of those days, oldest first."""
        not_ended = models.Q(last_day__gte=first) | models.Q(last_day=None)
        return self.standing().filter(not_ended, first_day__lte=last).order_by("pk")


class OwnedQuerySet(DatedQuerySet[M]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(party__in=party_ids)


class LevelEntry(RegisterEntry):
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    # The owner at the time, so that costs do not pass to a buyer of the resource.
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField(null=True, blank=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            self.party = self.owner()
        super().save(*args, **kwargs)

    def owner(self) -> MarketParty:
        return self.resource.party_on(self.first_day)

    @property
    def days(self) -> str:
        if self.last_day is None:
            return f"from {wording.day(self.first_day)}"
        return " to ".join(map(wording.day, sorted({self.first_day, self.last_day})))


class CostLevel(LevelEntry):
    """Rates and costs are for each MWh, each MW of reserve or regulation, or each start."""

    component = models.CharField(max_length=30, choices=components_with_levels)
    # Each of these four, left empty, means every one.
    market = models.CharField(max_length=2, choices=Market.choices, blank=True)
    from_kw = models.BigIntegerField(null=True, blank=True)
    to_kw = models.BigIntegerField(null=True, blank=True)
    warmth = models.CharField(max_length=10, choices=Warmth.choices, blank=True)

    heat_rate = models.DecimalField(max_digits=8, decimal_places=3, null=True, blank=True)
    # Dollars per MMBtu. Empty follows the resource's fuel index.
    fuel_price = models.DecimalField(max_digits=9, decimal_places=6, null=True, blank=True)
    emissions_rate = models.DecimalField(max_digits=10, decimal_places=6, null=True, blank=True)
    allowance_price = models.BigIntegerField(null=True, blank=True)
    variable_om = models.BigIntegerField(null=True, blank=True)
    opportunity_cost = models.BigIntegerField(null=True, blank=True)
    # In hundredths of the component's unit: any other cost, or the whole level.
    amount = models.BigIntegerField(null=True, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.method.label} for {self.resource}: {self.covers}, {self.days}"

    @property
    def method(self) -> Method:
        return Method.ESTIMATE

    @property
    def covers(self) -> str:
        low = self.from_kw is not None and f"from {wording.megawatts(self.from_kw)} MW"
        high = self.to_kw is not None and f"up to {wording.megawatts(self.to_kw)} MW"
        parts = [
            Component(self.component).label,
            low,
            high,
            self.get_warmth_display(),
            self.get_market_display(),
        ]
        return ", ".join(part for part in parts if part)


class AgreedLevel(CostLevel):
    """23.3.1.4.1.3 and 23.3.1.4.4.2. It counts only for market days after the day on which it was agreed."""

    agreed_on = models.DateField()
    overriding = models.BooleanField(default=False)

    objects = OwnedQuerySet.as_manager()

    @property
    def method(self) -> Method:
        return Method.OVERRIDING if self.overriding else Method.COST


class EstimatedLevel(CostLevel):
    """23.3.1.4.2.1."""

    objects = OwnedQuerySet.as_manager()


class SimilarFacilities(LevelEntry):
    """23.3.1.4.2.2. The choice names other parties' plants, so no party sees it."""

    # Empty for every component.
    component = models.CharField(max_length=30, choices=components_with_levels, blank=True)
    facilities = models.ManyToManyField(Resource, related_name="+")

    objects = DatedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Facilities similar to {self.resource}, {self.days}"


class NewCapacity(LevelEntry):
    """23.3.1.4.3. Its `first_day` is the start of commercial operation."""

    added_kw = models.BigIntegerField()
    # What its owner has retired or given up elsewhere in the control area.
    retired_kw = models.BigIntegerField(default=0)
    first_hour = models.PositiveSmallIntegerField()
    last_hour = models.PositiveSmallIntegerField()
    working_days_only = models.BooleanField(default=True)
    peak_lbmp = models.BigIntegerField()

    objects = OwnedQuerySet.as_manager()

    def __str__(self) -> str:
        return (
            f"New Capacity at {self.resource}: a net {wording.megawatts(self.net_kw)} MW {self.days}, "
            f"at no less than {wording.money(self.peak_lbmp)}"
        )

    def owner(self) -> MarketParty:
        """It may have begun operating under a former owner, who is not to see what is entered since."""
        return self.resource.party_on(max(self.first_day, timezone.localdate()))

    @property
    def net_kw(self) -> int:
        return max(0, self.added_kw - self.retired_kw)


class LevelExclusion(LevelEntry):
    """Past bids or LBMPs that would take a level far from marginal cost (23.3.1.4.1.1 and .2)."""

    covers = models.CharField(max_length=30, choices=excludable)
    market = models.CharField(max_length=2, choices=Market.choices, blank=True)
    first_hour = models.PositiveSmallIntegerField(default=0)
    last_hour = models.PositiveSmallIntegerField(default=23)

    objects = DatedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_covers_display()} of {self.resource} excluded, {self.days}"


class FuelType(models.TextChoices):
    GAS = "gas", "Natural gas"
    DISTILLATE = "distillate", "Distillate oil"
    KEROSENE = "kerosene", "Kerosene"
    RESIDUAL = "residual", "Residual oil"
    COAL = "coal", "Coal"
    OTHER = "other", "Other"


class FuelSubmission(LevelEntry):
    """The fuel that a party expects to burn. Of those made in time for a market and day, the latest counts."""

    fuel_type = models.CharField(max_length=20, choices=FuelType)
    # Dollars per MMBtu.
    price = models.DecimalField(max_digits=9, decimal_places=6)
    # Of the first Day-Ahead Market that it was in time for.
    day_ahead_close = models.DateTimeField(null=True)

    objects = OwnedQuerySet.as_manager()

    def __str__(self) -> str:
        fuel = self.get_fuel_type_display()
        return f"{fuel} at {wording.exact_dollars(self.price)} per MMBtu for {self.resource}, {self.days}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            days = days_from(self.first_day, self.last_day or self.first_day + timedelta(days=1))
            closes = (day_ahead_close(day, parameters_on(day)) for day in days)
            self.day_ahead_close = next((close for close in closes if self.entered_at < close), None)
        super().save(*args, **kwargs)

    @property
    def day_ahead_from(self) -> date | None:
        return eastern_date(self.day_ahead_close) + timedelta(days=1) if self.day_ahead_close else None

    def is_in_time(self, market: str, day: date) -> bool:
        if market == Market.DA:
            return self.day_ahead_from is not None and self.day_ahead_from <= day
        return self.entered_at < start_of(day)

    def obstacle_to_withdrawal(self) -> str | None:
        in_use_from = min(filter(None, [start_of(self.first_day), self.day_ahead_close]))
        if self.withdrawn_at is None and in_use_from <= timezone.now():
            return "A market has used it, so it stays on the record. Submit again for the days still to come."
        return super().obstacle_to_withdrawal()
