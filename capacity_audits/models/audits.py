from datetime import date
from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.cases.models import Audience, Case
from mitigation.cases.models.audience import AddressedQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules import capacity_audits, capacity_zones
from mitigation.rules.capacity_audits import Action, Availability
from mitigation.rules.terms import Term
from mitigation.tariff.services import parameters_on


class Origin(Term):
    FILED = "filed", "Filed by the Market Party"
    RECORDED = "recorded", "Recorded by the ISO"
    ADVANCE = "advance", "Review asked for before the Market Party decides"
    OUTAGE = "outage", "Reclassification of a Forced Outage"
    DEACTIVATION = "deactivation", "Request for a final determination before deactivating"


class Finding(Term):
    JUSTIFIED = "justified", "Legitimate economic justification"
    WITHHOLDING = "withholding", "Physical withholding, subject to penalty"
    BELOW_THRESHOLDS = "below_thresholds", "Physical withholding, below the price thresholds"


class CapacityCase(Case):
    """A case about some of one resource's capacity."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    icap_kw = models.BigIntegerField()
    ucap_kw = models.BigIntegerField()

    class Meta:
        abstract = True
        ordering = ["-pk"]

    @property
    def zones_as_of(self) -> date:
        return timezone.localdate(self.opened_at)

    @property
    def zones(self) -> list[capacity_zones.CapacityZone]:
        """The Mitigated Capacity Zones that hold the resource, innermost first."""
        return capacity_zones.mitigated_zones_holding(self.resource.zone, parameters_on(self.zones_as_of))


class CapacityAudit(CapacityCase):
    """The one audit that a filing, a reclassification and a deactivation all lead to (23.4.5.6.1 and .2)."""

    action = models.CharField(max_length=20, choices=Action.choices())
    origin = models.CharField(max_length=20, choices=Origin.choices())
    # The Forced Outage or Generator Deactivation Notice that it came from.
    source = models.ForeignKey(Case, models.PROTECT, null=True, related_name="capacity_audits")
    # The first day on which the capacity is out of the market.
    out_from = models.DateField()
    # Empty until the Market Party has decided, or has said when it did.
    decision_on = models.DateField(null=True)
    rationale = models.TextField(blank=True)

    could_affect_prices = models.BooleanField(null=True)
    # Why it is deferred, dropped, exempt or not needed, while it is.
    set_aside_because = models.TextField(blank=True)
    finding = models.CharField(max_length=20, choices=Finding.choices(), blank=True)
    # The Market Party may yet keep the capacity in the market, so a finding starts no penalty.
    awaits_action = models.BooleanField(default=False)
    invalid_because = models.TextField(blank=True)

    @property
    def zones_as_of(self) -> date:
        return self.out_from

    @property
    def section(self) -> str:
        return "23.4.5.6.2" if self.origin == Origin.OUTAGE else capacity_audits.SECTION

    @property
    def backs_penalty(self) -> bool:
        return self.finding == Finding.WITHHOLDING and not self.awaits_action and not self.invalid_because


class EvidenceQuerySet(AddressedQuerySet["Evidence"]):
    def standing(self) -> Self:
        return self.filter(replaced_by=None)


class Evidence(PermanentRecord):
    """One piece of information, and when the Market Party could first have had it."""

    case = models.ForeignKey(CapacityAudit, models.PROTECT, related_name="evidence")
    description = models.TextField()
    available_on = models.DateField()
    is_public = models.BooleanField()
    # Of its documents, which the timeline holds.
    paths = models.JSONField(default=list)
    audience = models.CharField(max_length=10, choices=Audience, default=Audience.ISO)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")

    objects = EvidenceQuerySet.as_manager()

    class Meta:
        ordering = ["available_on", "pk"]

    def __str__(self) -> str:
        return self.description

    @property
    def availability(self) -> Availability:
        return capacity_audits.availability(self.available_on, self.case.decision_on)
