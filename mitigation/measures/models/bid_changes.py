from datetime import datetime
from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.cases.models import Case, DataItem
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.measures.in_force.registry import End, EndReason, Status, end_within, status_between
from mitigation.rules import wording
from mitigation.rules.bids import hours_in_words
from mitigation.rules.market_time import start_of
from mitigation.rules.revocations import Revoked
from mitigation.rules.virtual_penalty import Side
from mitigation.sanctions.models.billing import Assessment
from mitigation.screens.models import Finding, Run


class BidChangeCase(Case):
    """One party's changed real-time bids on one market day, beside one side of its virtual position (23.4.7)."""

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="+")
    market_day = models.DateField()
    side = models.CharField(max_length=10, choices=Side.choices())

    @property
    def question(self) -> DataItem:
        """The case opens with it."""
        return self.data_items.earliest("pk")

    @property
    def penalty_key(self) -> str:
        """A penalty case bills the same penalty under the same key, so it is never billed twice."""
        return f"virtual:{self.party_id}:{self.market_day.isoformat()}:{self.side}"

    def billed_elsewhere(self) -> Assessment | None:
        return Assessment.objects.barring(self.penalty_key).exclude(case=self).first()


class OfferedLevel(PermanentRecord):
    """A level put forward as justified after the fact. It counts only if the determination accepts it."""

    case = models.ForeignKey(BidChangeCase, models.PROTECT, related_name="offered_levels")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    hours = models.JSONField()
    # Counted up from zero, for a withdrawal too. With no `to_kw` it goes to the top of the curve.
    from_kw = models.BigIntegerField(default=0)
    to_kw = models.BigIntegerField(null=True)
    level = models.BigIntegerField()
    offered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    offered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        low = wording.megawatts(self.from_kw)
        if self.to_kw is not None:
            megawatts = f"{low} to {wording.megawatts(self.to_kw)} MW"
        else:
            megawatts = f"above {low} MW" if self.from_kw else "all MW"
        when = f"{'hour' if len(self.hours) == 1 else 'hours'} beginning {hours_in_words(self.instants)}"
        return f"{wording.money(self.level)} per MWh for {self.resource}, {megawatts}, {when}"

    @property
    def instants(self) -> list[datetime]:
        return list(map(datetime.fromisoformat, self.hours))


class FurtherPenalty(PermanentRecord):
    """A proposal to bill the rest of a penalty that a later screen raised. Only a case's latest counts."""

    case = models.ForeignKey(BidChangeCase, models.PROTECT, related_name="further_penalties")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    # How many invoices the case had issued.
    assessments_before = models.PositiveSmallIntegerField()
    amount = models.BigIntegerField()
    # What was corrected. The Market Party reads this once it is billed.
    reason = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]


class RevocationQuerySet(MonitoredQuerySet["Revocation"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        """Those that it has been told of. Only the party of the conduct may be shown the case behind one."""
        return self.filter(pk__in=RevocationNotice.objects.filter(party__in=party_ids).values("revocation"))

    def with_details(self) -> Self:
        """All that is needed to say whom each binds and when, with no further query."""
        return self.select_related("resource", "case__party").prefetch_related(
            "early_ends", "transfer_notices", "resource__ownerships__party"
        )


class Revocation(PermanentRecord):
    """Of real-time increases by any bidder of a resource, or of a party's and its Affiliates' Virtual Bids."""

    case = models.ForeignKey(BidChangeCase, models.PROTECT, related_name="revocations")
    kind = models.CharField(max_length=20, choices=Revoked.choices())
    resource = models.ForeignKey(Resource, models.PROTECT, null=True, related_name="+")
    zones = models.JSONField(default=list)
    notice_on = models.DateField()
    days = models.PositiveSmallIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()
    # Later than `last_day` where the limit of 23.4.8 cut it short.
    full_last_day = models.DateField()
    limit = models.DateField()
    # How the dates were counted: each step's `section` and `text`.
    trace = models.JSONField()

    objects = RevocationQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        if self.resource:
            return f"Revocation of real-time bid increases for {self.resource}"
        return f"Revocation of Virtual Bids in {wording.series(self.zones)}"

    def get_absolute_url(self) -> str:
        return reverse("measures:revocation", args=[self.pk])

    @property
    def starts_at(self) -> datetime:
        return start_of(self.first_day)

    @property
    def end(self) -> End:
        early = min((each.end for each in self.early_ends.all()), key=lambda end: end.at, default=None)
        return end_within(self.limit, self.full_last_day, early)

    @property
    def was_in_error(self) -> bool:
        return any(each.was_in_error for each in self.early_ends.all())

    @property
    def status(self) -> Status:
        return status_between(self.starts_at, self.end.at)


class EarlyEnd(PermanentRecord):
    """23.4.8 lets the ISO end a measure sooner. The earliest counts, and one after the end records an error."""

    revocation = models.ForeignKey(Revocation, models.PROTECT, related_name="early_ends")
    at = models.DateTimeField()
    decided_at = models.DateTimeField(default=timezone.now)
    ended_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reason = models.TextField()
    # Then it does not make a later revocation a repeat.
    was_in_error = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    @property
    def end(self) -> End:
        return End(self.at, EndReason.EARLY, self.reason)


class RevocationNotice(PermanentRecord):
    """The ISO told a Market Party of a revocation that binds it."""

    revocation = models.ForeignKey(Revocation, models.PROTECT, related_name="notices")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # Empty where the party had no user and no notice address.
    addresses = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revocation", "party"], name="one_revocation_notice")]


class TransferNotice(PermanentRecord):
    """The seller of a resource told the new party of its revocation and of how long it runs (23.4.7.3.1.4)."""

    revocation = models.ForeignKey(Revocation, models.PROTECT, related_name="transfer_notices")
    new_party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    told_on = models.DateField()
    how = models.CharField(max_length=200)
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revocation", "new_party"], name="one_transfer_notice")
        ]
