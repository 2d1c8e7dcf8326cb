from typing import Self

from django.db import models
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import ADMINISTRATORS


class TokenQuerySet(models.QuerySet["Token"]):
    def visible_to(self, user: User) -> Self:
        return self.all() if user.role in ADMINISTRATORS else self.filter(user=user)

    def in_force(self) -> Self:
        return self.filter(revoked_at=None, expires_at__gt=timezone.now())


class Token(models.Model):
    """It holds no rights of its own: each call has those of its user at that moment, cut down to the scope."""

    class Scope(models.TextChoices):
        MEASURES = "measures", "Read the register of measures only"
        READ = "read", "Read"
        WRITE = "write", "Read and write"

    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=100)
    scope = models.CharField(max_length=10, choices=Scope)
    digest = models.CharField(max_length=64, unique=True)
    ends_with = models.CharField(max_length=4)
    made_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)
    revoked_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = TokenQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def status(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "active" if timezone.now() < self.expires_at else "expired"


class KeyedRequest(models.Model):
    """A POST that came with an idempotency key, and the answer that a repeat of it gets."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64)
    # The user's role and parties, for which alone the answer is fit.
    standing = models.TextField()
    received_at = models.DateTimeField(default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField(default=0)
    # Null where the answer held a secret.
    answer = models.BinaryField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_request_per_key")]
