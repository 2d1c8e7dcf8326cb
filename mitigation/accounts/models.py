from functools import cached_property
from typing import Any, ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.urls import reverse
from simple_history.models import HistoricalRecords

from mitigation.accounts.roles import ISO, Role
from mitigation.accounts.visibility import MonitoredQuerySet, VisibleQuerySet


class MarketPartyQuerySet(MonitoredQuerySet["MarketParty"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(pk__in=party_ids)

    def for_administrator(self) -> Self:
        return self.all()

    def lacking(self, need: str) -> Self:
        """The parties with no `notice_address`, or with no `users` who may sign in."""
        if need == "notice_address":
            return self.filter(notice_email="")
        return self.exclude(pk__in=Membership.objects.filter(user__is_active=True).values("party"))


class MarketParty(models.Model):
    name = models.CharField(max_length=200, unique=True)
    affiliate_group = models.CharField(
        max_length=200, blank=True, help_text="Market Parties in the same group are Affiliates."
    )
    notice_email = models.EmailField(
        "notice address", blank=True, help_text="The one address that gets notices (23.3.3.3.1.2.2)."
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

    history = HistoricalRecords(excluded_fields=["password", "last_login"])
    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def party_ids(self) -> list[int]:
        return list(self.memberships.values_list("party_id", flat=True))

    @property
    def is_iso(self) -> bool:
        return self.role in ISO

    @property
    def is_party(self) -> bool:
        return self.role == Role.PARTY


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="memberships")
    is_administrator = models.BooleanField("Market Party administrator", default=False)

    history = HistoricalRecords()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "party"], name="one_membership_per_party")]
