from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any, ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from simple_history.models import HistoricalRecords

from mitigation.accounts.dated import STANDING, DatedEntry, DatedEntryQuerySet
from mitigation.accounts.roles import ISO, Role
from mitigation.accounts.visibility import MonitoredQuerySet, PartyQuerySet, VisibleQuerySet

INVITATION_LASTS = timedelta(days=7)


class MarketPartyQuerySet(MonitoredQuerySet["MarketParty"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(pk__in=party_ids)

    def for_administrator(self) -> Self:
        return self.all()

    def with_group(self, day: date | None = None) -> Self:
        """Add `affiliate_group`, as on the day or today. It is empty for a party that is in none."""
        held = Affiliation.objects.on(day or timezone.localdate()).filter(party=models.OuterRef("pk"))
        group = Coalesce(models.Subquery(held.values("group")[:1]), models.Value(""))
        return self.annotate(affiliate_group=group)

    def lacking(self, need: str) -> Self:
        """The parties with no `notice_address`, no `billing_address`, or with no `users` who may sign in."""
        if need == "notice_address":
            return self.filter(notice_email="")
        if need == "billing_address":
            return self.filter(billing_address="")
        return self.exclude(pk__in=Membership.objects.filter(user__is_active=True).values("party"))


class MarketParty(models.Model):
    name = models.CharField(max_length=200, unique=True)
    notice_email = models.EmailField(
        "notice address", blank=True, help_text="The one address that gets notices (Section 23.3.3.3.1.2.2)."
    )
    billing_address = models.TextField(
        blank=True, max_length=500, help_text="Copied onto each invoice when it is issued."
    )

    history = HistoricalRecords()
    objects = MarketPartyQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        verbose_name = "Market Party"
        verbose_name_plural = "Market Parties"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:party", args=[self.pk])


class AffiliationQuerySet(DatedEntryQuerySet["Affiliation"]):
    def for_administrator(self) -> Self:
        return self.all()


class Affiliation(DatedEntry):
    """Market Parties that are in the same group on a day are Affiliates on that day."""

    SUBJECT, FACT = "party", "group"

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="affiliations")
    # Empty once the party has left its group.
    group = models.CharField("affiliate group", max_length=200, blank=True)

    objects = AffiliationQuerySet.as_manager()

    class Meta(DatedEntry.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["party", "effective_from"], condition=STANDING, name="one_affiliation_a_day"
            )
        ]

    def __str__(self) -> str:
        return f"{self.party} is in {self.group or 'no affiliate group'} {self.since}"


class UserQuerySet(VisibleQuerySet["User"]):
    def for_administrator(self) -> Self:
        return self.all()


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> UserQuerySet:
        return UserQuerySet(self.model, using=self._db)

    def visible_to(self, user: "User") -> UserQuerySet:
        return self.get_queryset().visible_to(user)

    def administrators(self) -> UserQuerySet:
        return self.get_queryset().filter(role=Role.ADMINISTRATOR, is_active=True)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    email = models.EmailField("e-mail address", unique=True)
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20, choices=Role)
    is_active = models.BooleanField("may sign in", default=True)
    parties = models.ManyToManyField(MarketParty, through="Membership", related_name="users", blank=True)
    # Raising one voids every session, or every password link, made before.
    session_serial = models.PositiveIntegerField(default=0, editable=False)
    link_serial = models.PositiveIntegerField(default=0, editable=False)

    SERIALS = ["session_serial", "link_serial"]
    # During a save, the row as it was.
    as_stored: "User | None" = None

    history = HistoricalRecords(excluded_fields=["password", "last_login", *SERIALS])
    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        signed = f"{self.password}|{self.session_serial}"
        return salted_hmac("accounts.session", signed, secret=secret, algorithm="sha256").hexdigest()

    @cached_property
    def party_ids(self) -> list[int]:
        return list(self.memberships.values_list("party_id", flat=True))

    @property
    def is_iso(self) -> bool:
        return self.role in ISO

    @property
    def is_party(self) -> bool:
        return self.role == Role.PARTY

    @property
    def acts_for_one_party(self) -> bool:
        return self.is_party and len(self.party_ids) == 1

    def may_read(self, party_id: int | None) -> bool:
        """False only for another Market Party's user. The role is for the route to check."""
        return not self.is_party or party_id in self.party_ids

    def administers(self, party: MarketParty) -> bool:
        return self.memberships.administrators().filter(party=party).exists()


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
