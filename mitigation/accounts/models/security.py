"""What guards sign-in, and the record of it."""

from typing import Self

from django.db import models
from django.utils import timezone

from mitigation.accounts.models.users import User
from mitigation.accounts.roles import Role
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.core.records import PermanentRecord


class AccessEntryQuerySet(VisibleQuerySet["AccessEntry"]):
    def visible_to(self, user: User) -> Self:
        if not user.is_active:
            return self.none()
        if user.role == Role.ADMINISTRATOR:
            return self.all()
        if user.role == Role.SUPERVISOR:
            return self.filter(models.Q(user=user) | models.Q(kind=AccessEntry.Kind.DOWNLOAD))
        return self.filter(user=user)


class AccessEntry(PermanentRecord):
    """A line of the access log."""

    class Kind(models.TextChoices):
        SIGN_IN = "sign_in", "Signed in"
        SIGN_OUT = "sign_out", "Signed out"
        EXPIRY = "expiry", "Session expired"
        FAILURE = "failure", "Sign-in failed"
        LOCKOUT = "lockout", "Locked out"
        UNLOCK = "unlock", "Lockout lifted"
        PASSWORD = "password", "Password"
        TWO_FACTOR = "two_factor", "Two-factor sign-in"
        ACCOUNT = "account", "Account"
        TOKEN = "token", "API token"
        DOWNLOAD = "download", "Download"

    at = models.DateTimeField(default=timezone.now, db_index=True)
    kind = models.CharField(max_length=20, choices=Kind)
    # Empty where the entry is about no account, such as a sign-in under an unknown address.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # Whoever did it to that account, if not its own user.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    address = models.CharField("network address", max_length=45, blank=True)
    detail = models.CharField(max_length=500, blank=True)

    objects = AccessEntryQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "access entries"

    def detail_for(self, reader: User) -> str:
        """An administrator sees no cases, so not what someone else downloaded."""
        hidden = self.kind == self.Kind.DOWNLOAD and reader.role == Role.ADMINISTRATOR
        return "" if hidden and self.user_id != reader.pk else self.detail


class AttemptsQuerySet(VisibleQuerySet["Attempts"]):
    def for_administrator(self) -> Self:
        return self.all()

    def locked(self) -> Self:
        return self.filter(is_locked=True, until__gt=timezone.now())


class Attempts(models.Model):
    """Recent tries at signing in, under one e-mail address or from one network address."""

    class Scope(models.TextChoices):
        ACCOUNT = "account", "E-mail address"
        NETWORK = "network", "Network address"

    scope = models.CharField(max_length=10, choices=Scope)
    key = models.CharField(max_length=320)
    count = models.PositiveIntegerField(default=0)
    is_locked = models.BooleanField(default=False)
    # When the count is forgotten, and with it the lock.
    until = models.DateTimeField(db_index=True)

    objects = AttemptsQuerySet.as_manager()

    class Meta:
        ordering = ["until"]
        verbose_name_plural = "attempts"
        constraints = [models.UniqueConstraint(fields=["scope", "key"], name="one_count_of_attempts")]


class TwoFactorRole(models.Model):
    """A role whose users must sign in with a second factor."""

    role = models.CharField(max_length=20, choices=Role, unique=True)
