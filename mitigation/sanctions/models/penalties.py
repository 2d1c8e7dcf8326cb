from functools import cached_property
from typing import Self

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.cases.models import Case, DataItem
from mitigation.cases.models.case import CaseQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import wording
from mitigation.rules.penalty_grounds import Formula, Ground, formula_for
from mitigation.rules.terms import Market
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.penalties.worksheet import Entered, Result
from mitigation.screens.models import Finding


class PenaltyCaseQuerySet(CaseQuerySet["PenaltyCase"]):
    def standing(self) -> Self:
        """Imposed, and not cancelled since."""
        return self.filter(pk__in=Assessment.objects.standing().values("case"))

    def live(self) -> Self:
        """Still open, or standing."""
        return self.filter(closed_at=None) | self.standing()


class PenaltyCase(Case):
    """One Market Party's conduct of one kind, in one market on one market day (23.4.3)."""

    ground = models.CharField(max_length=30, choices=Ground.choices)
    market = models.CharField(max_length=2, choices=Market.choices)
    market_day = models.DateField(db_index=True)
    # Virtual Load or Virtual Supply, on the one ground that has a side.
    side = models.CharField(max_length=10, blank=True)
    finding = models.ForeignKey(Finding, models.PROTECT, null=True, related_name="+")
    # The consultation or measure that led to it.
    origin = models.ForeignKey(Case, models.PROTECT, null=True, related_name="penalty_cases")
    # The ISO's request for the party's side.
    question = models.ForeignKey(DataItem, models.PROTECT, null=True, related_name="+")
    # What the latest notice told the party.
    imposed = models.ForeignKey("Calculation", models.PROTECT, null=True, related_name="+")

    objects = PenaltyCaseQuerySet.as_manager()  # type: ignore[misc]

    @property
    def formula(self) -> Formula:
        return formula_for(Ground(self.ground), self.market)

    @property
    def worksheet(self) -> "Worksheet":
        return self.worksheets.select_related("calculation").latest("version")

    @property
    def calculation(self) -> "Calculation | None":
        """Of the latest worksheet. There is none while its job is waiting."""
        return getattr(self.worksheet, "calculation", None)

    @property
    def assessment_key(self) -> str:
        """The virtual penalty can also be billed from a revocation's own case, which uses the same key."""
        if self.ground == Ground.REVOCATION:
            return f"virtual:{self.party_id}:{self.market_day}:{self.side}"
        return f"penalty:{self.number}"


class Worksheet(PermanentRecord):
    """One version of what people put into a calculation. The rest comes from the market data."""

    case = models.ForeignKey(PenaltyCase, models.PROTECT, related_name="worksheets")
    version = models.PositiveIntegerField()
    content = models.JSONField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["case", "version"], name="one_worksheet_version")]

    @property
    def entered(self) -> Entered:
        return Entered.model_validate(self.content)


class Calculation(PermanentRecord):
    """A worksheet's rows as they were filled, and the penalty that they gave."""

    worksheet = models.OneToOneField(Worksheet, models.PROTECT, related_name="calculation")
    # Empty where something stood in the way.
    amount = models.BigIntegerField(null=True)
    content = models.JSONField()
    # The parameters of the market day, as they stood.
    parameters = models.JSONField()
    computed_at = models.DateTimeField(default=timezone.now)

    @cached_property
    def result(self) -> Result:
        return Result.model_validate(self.content)


class MultiplierFlagQuerySet(MonitoredQuerySet["MultiplierFlag"]):
    def open(self) -> Self:
        return self.filter(reviewed_at=None)


class MultiplierFlag(models.Model):
    """An instance that an imposed penalty counted no longer counts."""

    case = models.ForeignKey(PenaltyCase, models.PROTECT, related_name="flags")
    cause = models.CharField(max_length=300)
    raised_at = models.DateTimeField(default=timezone.now)
    reviewed_at = models.DateTimeField(null=True)

    history = HistoricalRecords()
    objects = MultiplierFlagQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]


class EarlierInstanceQuerySet(EntryQuerySet["EarlierInstance"]):
    pass


class EarlierInstance(RegisterEntry):
    """Conduct that was penalized outside this system, and counts toward multipliers."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+", verbose_name="Market Party")
    ground = models.CharField(max_length=30, choices=Ground.choices)
    market = models.CharField(max_length=2, choices=Market.choices)
    market_day = models.DateField()

    objects = EarlierInstanceQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_ground_display()} by {self.party}, {wording.day(self.market_day)}"
