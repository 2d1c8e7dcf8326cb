from datetime import date
from functools import cached_property
from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from pydantic import BaseModel

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.prices import PriceEffect
from mitigation.accounts.visibility import MonitoredQuerySet, VisibleQuerySet
from mitigation.cases.models import Case
from mitigation.core.records import PermanentRecord
from mitigation.rules.capacity_effect import Withheld, explain_prices_only, month_name
from mitigation.rules.capacity_penalty import Charge
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.models.billing import Assessment


class CapacityPenalty(Case):
    """One violation's penalty, which recurs each month (23.4.5.6.3)."""

    audit = models.OneToOneField(CapacityAudit, models.PROTECT, related_name="withholding_penalty")
    first_month = models.DateField()
    # When the Market Party's latest demonstration reached the ISO.
    demonstrated_on = models.DateField(null=True)
    # The first month that is not charged.
    justified_from = models.DateField(null=True)

    def withheld_in(self, month: date, as_of: int | None = None) -> int:
        """`as_of` is the id of the last entry to go by."""
        if month < self.first_month or (self.justified_from and month >= self.justified_from):
            return 0
        models.prefetch_related_objects([self], "withholdings")
        # The first entry reaches back to the first month, which a corrected date can move.
        first, *changes = (entry for entry in self.withholdings.all() if not as_of or entry.pk <= as_of)
        return [first, *(entry for entry in changes if entry.from_month <= month)][-1].kw

    def icap_withheld_in(self, month: date) -> int:
        return self.audit.icap_kw * self.withheld_in(month) // max(1, self.audit.ucap_kw)


class Withholding(PermanentRecord):
    """The UCAP withheld from a month on. A later entry prevails."""

    case = models.ForeignKey(CapacityPenalty, models.PROTECT, related_name="withholdings")
    from_month = models.DateField()
    kw = models.BigIntegerField()

    class Meta:
        ordering = ["pk"]


class DifferentMegawatts(PermanentRecord):
    """A supervisor found that two penalties on one resource, as of these entries, are about different MW."""

    one = models.ForeignKey(Withholding, models.PROTECT, related_name="+")
    other = models.ForeignKey(Withholding, models.PROTECT, related_name="+")


class Controlled(BaseModel):
    party_id: int
    party: str
    resource: str
    load_zone: str
    kw: int


class Reckoning(BaseModel):
    """One month's penalty, with a copy of all that was read."""

    price_effect: PriceEffect
    controlled: list[Controlled]
    # What else the same Control withheld, and has been charged for, in the month.
    other_violations: list[Withheld]
    charges: list[Charge]
    trace: list[TraceStep]

    @property
    def amount(self) -> int:
        return sum(charge.amount for charge in self.charges)

    def shows_clearing(self, *, for_party: bool) -> bool:
        """From the MW cleared with and without its capacity, a party could tell the MW of the offers displaced."""
        return not (for_party and self.price_effect.auction.offers)

    def steps(self, *, for_party: bool) -> list[TraceStep]:
        if self.shows_clearing(for_party=for_party):
            return self.trace
        rest = [step for step in self.trace if step not in self.price_effect.trace]
        return [*explain_prices_only(self.price_effect.effects), *rest]


class MonthlyPenaltyQuerySet(VisibleQuerySet["MonthlyPenalty"]):
    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.filter(approval__isnull=False)

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(approval__isnull=False, case__party__in=party_ids)

    def latest_versions(self) -> Self:
        later = MonthlyPenalty.objects.filter(
            case=models.OuterRef("case"),
            month=models.OuterRef("month"),
            version__gt=models.OuterRef("version"),
        )
        return self.filter(~models.Exists(later))


class MonthlyPenalty(PermanentRecord):
    """One version of a month's penalty. A recalculation is a new version."""

    case = models.ForeignKey(CapacityPenalty, models.PROTECT, related_name="months")
    month = models.DateField()
    version = models.PositiveIntegerField()
    amount = models.BigIntegerField()
    stored = models.JSONField()
    # Why it was recalculated. The Market Party reads this.
    reason = models.TextField(blank=True)
    # Empty for a month's first version, in which nobody has a choice to make.
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    drafted_at = models.DateTimeField(default=timezone.now)

    objects = MonthlyPenaltyQuerySet.as_manager()

    class Meta:
        ordering = ["month", "version"]
        constraints = [
            models.UniqueConstraint(fields=["case", "month", "version"], name="one_monthly_penalty_version")
        ]

    def __str__(self) -> str:
        return month_name(self.month) + (f", version {self.version}" if self.version > 1 else "")

    def get_absolute_url(self) -> str:
        return reverse("capacity_audits:penalty_month", args=[self.pk])

    @cached_property
    def reckoning(self) -> Reckoning:
        return Reckoning.model_validate(self.stored)

    @property
    def is_approved(self) -> bool:
        return hasattr(self, "approval")


class MonthlyApproval(PermanentRecord):
    penalty = models.OneToOneField(MonthlyPenalty, models.PROTECT, related_name="approval")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # Empty where there was nothing more to bill.
    assessment = models.OneToOneField(Assessment, models.PROTECT, null=True, related_name="+")

    objects = MonitoredQuerySet.as_manager()
