from functools import cached_property
from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone
from pydantic import TypeAdapter

from capacity_audits.models.audits import CapacityAudit
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.rules.economic_justification import Figures, Valuation, value
from mitigation.rules.terms import Term

FIGURES = TypeAdapter(Figures)


class Side(Term):
    PARTY = "party", "Market Party"
    ISO = "iso", "ISO"


class EconomicWorksheetQuerySet(MonitoredQuerySet["EconomicWorksheet"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(side=Side.PARTY, case__party__in=party_ids)

    def standing(self) -> list["EconomicWorksheet"]:
        """Of one audit's worksheets, each side's latest, the Market Party's first."""
        latest = {sheet.side: sheet for sheet in self.order_by("version")}
        return [latest[side] for side in Side if side in latest]


class EconomicWorksheet(PermanentRecord):
    """One version of one side's figures on whether the cost could be recouped (23.4.5.6.2.4)."""

    case = models.ForeignKey(CapacityAudit, models.PROTECT, related_name="worksheets")
    side = models.CharField(max_length=10, choices=Side.choices())
    version = models.PositiveIntegerField()
    stored = models.JSONField()
    notes = models.TextField(blank=True)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = EconomicWorksheetQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["case", "side", "version"], name="one_economic_worksheet_version")
        ]

    def __str__(self) -> str:
        return f"{self.get_side_display()}’s worksheet, version {self.version}"

    @cached_property
    def figures(self) -> Figures:
        return FIGURES.validate_python(self.stored)

    @cached_property
    def valuation(self) -> Valuation:
        return value(self.figures)
