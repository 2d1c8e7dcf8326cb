from django.db import models
from simple_history.models import HistoricalRecords

from mitigation.cases.models import Case, Channel, Deadline
from mitigation.rules import bids
from mitigation.screens.models import Posting

# The timeline step of each request that a case has received.
REQUEST = "request"


class Outcome(models.TextChoices):
    """23.3.3.3.1.6.1 and 23.3.3.3.2.2."""

    LEVELS_REVISED = "levels_revised", "Reference levels revised"
    COMPETITIVE = "competitive", "Bids found competitive"
    COSTS_ACCEPTED = "costs_accepted", "Extraordinary costs accepted"
    MITIGATED = "mitigated", "Bids remain mitigated"


class GuaranteeConsultation(Case):
    """A consultation on real-time guarantee payment mitigation (23.3.3.3.1)."""

    received_at = models.DateTimeField()
    channel = models.CharField(max_length=10, choices=Channel)
    rejection = models.TextField(blank=True)

    def consulted(self) -> list["ConsultedResult"]:
        return list(self.results.select_related("posting__resource", "posting__request_deadline", "deadline"))


class ConsultedResult(models.Model):
    """One resource's result for one market day, with its own clock and outcome."""

    consultation = models.ForeignKey(GuaranteeConsultation, models.PROTECT, related_name="results")
    # The latest revision that the consultation covers.
    posting = models.ForeignKey(Posting, models.PROTECT, related_name="consultations")
    bids = models.JSONField()
    # For the written decision. A rejected request has none.
    deadline = models.OneToOneField(Deadline, models.PROTECT, null=True, related_name="+")
    lapse_recorded_at = models.DateTimeField(null=True)
    outcome = models.CharField(max_length=20, choices=Outcome, blank=True)
    # The energy over which accepted costs were spread. Taking them back undoes the same sum.
    spread_kwh = models.BigIntegerField(null=True)

    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.posting)

    @property
    def bids_in_words(self) -> str:
        return bids.in_words(self.bids)

    @property
    def has_lapsed(self) -> bool:
        """Read from the clock, so that day 50 ends on time whether or not a task ran."""
        return self.deadline is not None and self.deadline.has_ended
