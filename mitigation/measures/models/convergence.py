"""What the Load Bid Measure and the limits on Virtual Bids have in common."""

from datetime import date, timedelta
from typing import Any, ClassVar

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.measures.in_force.registry import End, EndReason, Status, end_within, status_between
from mitigation.rules import wording
from mitigation.rules.market_time import eastern_date


class DivergenceCase(Case):
    """Whether one party's practice has contributed to a divergence of prices between the two markets."""

    PRACTICE: ClassVar[str]

    zones = models.JSONField()
    # The period examined.
    first_day = models.DateField()
    last_day = models.DateField()

    class Meta:
        abstract = True
        ordering = ["-pk"]

    @property
    def measure(self) -> Any:
        """What its decision imposed, if anything."""
        return getattr(self, "imposed", None)

    def days_of_conduct(self, through: date) -> set[date]:
        """The days, from the first that was examined, on which the data show the practice."""
        raise NotImplementedError


class ImposedMeasure(models.Model):
    """Its dates are fixed when it is imposed, and its status is read from the clock."""

    conduct_on = models.DateField()
    starts_at = models.DateTimeField()
    # Empty where it runs to the limit.
    last_day = models.DateField(null=True)
    # The last day that 23.4.8 allows.
    limit_day = models.DateField()
    imposed_at = models.DateTimeField(default=timezone.now)
    imposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    ended_early_at = models.DateTimeField(null=True)
    ended_early_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    early_reason = models.CharField(max_length=20, choices=EndReason.choices(), blank=True)
    early_note = models.TextField(blank=True)

    history = HistoricalRecords(inherit=True)

    class Meta:
        abstract = True
        ordering = ["-pk"]

    @property
    def zones(self) -> list[str]:
        raise NotImplementedError

    @property
    def end(self) -> End:
        at = self.ended_early_at
        early = End(at, EndReason(self.early_reason), self.early_note) if at else None
        return end_within(self.limit_day, self.last_day, early)

    @property
    def status(self) -> Status:
        return status_between(self.starts_at, self.end.at)

    @property
    def first_market_day(self) -> date:
        return eastern_date(self.starts_at)

    @property
    def last_market_day(self) -> date:
        return eastern_date(self.end.at - timedelta(microseconds=1))

    @property
    def dates_in_words(self) -> str:
        """As it was imposed, whatever has happened since."""
        last = min(self.limit_day, self.last_day or self.limit_day)
        return (
            f"It applies to the market days from {wording.weekday(self.first_market_day)} through "
            f"{wording.weekday(last)}, unless it is rescinded sooner."
        )

    def rescind(self, by: User, note: str) -> None:
        self.end_early(End(timezone.now(), EndReason.RESCINDED, note), by)

    def end_early(self, end: End, by: User) -> None:
        if end.at < self.end.at:
            self.ended_early_at, self.early_reason, self.early_note = end.at, end.reason, end.note
            self.ended_early_by = by
            self.save()
