from datetime import date
from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import PartyQuerySet
from mitigation.cases.models import Deadline, Notice
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.bids import Bid, in_words
from mitigation.rules.market_time import eastern_date
from mitigation.screens.models.runs import Run


class PostingQuerySet(PartyQuerySet["Posting"]):
    def current(self) -> Self:
        same = {name: models.OuterRef(name) for name in ("party", "resource", "market_day")}
        return self.filter(
            ~models.Exists(Posting.objects.filter(revision__gt=models.OuterRef("revision"), **same))
        )


class Posting(PermanentRecord):
    """A resource's real-time guarantee result for a day, as told to its Market Party (23.3.3.3.1.1)."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="postings")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="postings")
    market_day = models.DateField()
    # The first posting is revision 0.
    revision = models.PositiveSmallIntegerField()
    posted_at = models.DateTimeField(default=timezone.now)
    posted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    from_consultation = models.BooleanField(default=False)
    run = models.ForeignKey(Run, models.PROTECT, related_name="postings")

    guarantee_as_bid = models.BigIntegerField()
    guarantee_mitigated = models.BigIntegerField()
    adjustment = models.BigIntegerField()
    # False where the figures are the settlement system's own.
    is_estimate = models.BooleanField(default=True)
    mitigated_bids = models.JSONField(default=list)
    # The path of this resource's rows of each table of the test, and of no other's.
    tables = models.JSONField()

    # Shared with the revision before, unless this one restarted the clocks.
    request_deadline = models.ForeignKey(Deadline, models.PROTECT, related_name="+")
    notice = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="+")

    objects = PostingQuerySet.as_manager()

    class Meta:
        ordering = ["-market_day", "resource_id", "revision"]
        constraints = [
            models.UniqueConstraint(
                fields=["market_day", "resource", "party", "revision"], name="one_revision"
            )
        ]

    def __str__(self) -> str:
        return f"{self.resource}, {wording.day(self.market_day)}"

    def get_absolute_url(self) -> str:
        return reverse("screens:posting", args=[self.pk])

    @property
    def posted_on(self) -> date:
        return eastern_date(self.posted_at)

    @property
    def bids(self) -> list[Bid]:
        return [Bid.from_code(code) for code in self.mitigated_bids]

    @property
    def bids_in_words(self) -> str:
        return in_words(self.mitigated_bids)

    @property
    def notice_given(self) -> Notice | None:
        return self.late.notice if hasattr(self, "late") else self.notice

    def revisions(self) -> PostingQuerySet:
        """Every posting of this result, oldest first."""
        return Posting.objects.filter(
            party=self.party_id, resource=self.resource_id, market_day=self.market_day
        )


class LateNotice(PermanentRecord):
    """The notice of a posting whose Market Party gave its notice address only afterwards."""

    posting = models.OneToOneField(Posting, models.PROTECT, related_name="late")
    notice = models.ForeignKey(Notice, models.PROTECT, related_name="+")


class PostingSchedule(models.Model):
    """When days are screened and posted with nobody asking. There is at most one."""

    is_on = models.BooleanField("screen and post by schedule", default=False)
    first_market_day = models.DateField()
    days_after = models.PositiveSmallIntegerField("days after the market day", default=2)
    at_time = models.TimeField("not before (Eastern)")

    history = HistoricalRecords()
