"""Who acts for a Market Party, and who has been invited to."""

from datetime import datetime, timedelta
from typing import Self

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models.parties import MarketParty
from mitigation.accounts.models.users import User
from mitigation.accounts.visibility import PartyQuerySet, VisibleQuerySet

INVITATION_LASTS = timedelta(days=7)


class MembershipQuerySet(PartyQuerySet["Membership"]):
    def for_administrator(self) -> Self:
        return self.all()

    def active(self) -> Self:
        return self.filter(user__is_active=True)

    def administrators(self) -> Self:
        return self.active().filter(is_administrator=True)


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="memberships")
    is_administrator = models.BooleanField("Market Party administrator", default=False)

    history = HistoricalRecords()
    objects = MembershipQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "party"], name="one_membership_per_party")]


class PartyInvitationQuerySet(VisibleQuerySet["PartyInvitation"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(party__in=party_ids)

    def for_administrator(self) -> Self:
        return self.all()

    def pending(self) -> Self:
        """One lapses with its sender's authority, or a departing administrator could leave a way back in."""
        sender = Membership.objects.administrators().filter(
            user=models.OuterRef("invited_by"), party=models.OuterRef("party")
        )
        sent_since = timezone.now() - INVITATION_LASTS
        return self.filter(models.Exists(sender), outcome="", invited_at__gt=sent_since)

    def addressed_to(self, user: User) -> Self:
        return self.pending().filter(email=user.email) if user.is_party else self.none()

    def to_pass_on(self) -> Self:
        """Those that can reach their person only through the ISO's administrator."""
        return self.pending().filter(was_emailed=False).exclude(email__in=User.objects.values("email"))


class PartyInvitation(models.Model):
    """It names an address and not an account, so that it tells its sender nothing about who has one."""

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="invitations")
    email = models.EmailField("e-mail address")
    is_administrator = models.BooleanField("Market Party administrator", default=False)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    invited_at = models.DateTimeField(default=timezone.now)
    was_emailed = models.BooleanField(default=False)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)

    history = HistoricalRecords()
    objects = PartyInvitationQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    @property
    def expires_at(self) -> datetime:
        return self.invited_at + INVITATION_LASTS
