from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.cases.models import Case
from mitigation.core.records import PermanentRecord
from mitigation.screens.models.findings import Finding


class PenaltyReferralQuerySet(MonitoredQuerySet["PenaltyReferral"]):
    pass


class PenaltyReferral(PermanentRecord):
    """Conduct that a consultation passed on to be considered for a penalty (23.4.3)."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    finding = models.ForeignKey(Finding, models.PROTECT, related_name="referrals")
    case = models.OneToOneField(Case, models.PROTECT, related_name="+")
    referred_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    referred_at = models.DateTimeField(default=timezone.now)

    objects = PenaltyReferralQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Referral from {self.case}"
