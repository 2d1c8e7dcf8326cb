from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.cases.models.deadline import Deadline


class RequestDraftQuerySet(VisibleQuerySet["RequestDraft"]):
    """Neither the ISO nor the MMU sees one."""

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(party__in=party_ids).select_related("party", "saved_by", "deadline")


class RequestDraft(models.Model):
    """A form that a Market Party has not sent. It is no part of the record, so it keeps no history."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    title = models.CharField(max_length=300)
    # The page that holds the form.
    path = models.CharField(max_length=500)
    # By field name: what was typed, unchecked, and the files that were stored.
    typed = models.JSONField()
    documents = models.JSONField()
    # For sending the request, where there is one.
    deadline = models.ForeignKey(Deadline, models.PROTECT, null=True, related_name="+")
    version = models.PositiveIntegerField(default=0)
    saved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    objects = RequestDraftQuerySet.as_manager()

    class Meta:
        ordering = [models.F("deadline__due_on").asc(nulls_last=True), "pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return f"{self.path}{'&' if '?' in self.path else '?'}draft={self.pk}"
