"""What each user keeps for themselves."""

from typing import Self

from django.db import models
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.visibility import VisibleQuerySet


class SavedFilterQuerySet(VisibleQuerySet["SavedFilter"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(user=user)


class SavedFilter(models.Model):
    """A list's filters and order, under a name."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=60)
    path = models.CharField(max_length=200)
    query = models.CharField(max_length=2000)

    objects = SavedFilterQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["user", "path", "name"], name="one_filter_per_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return f"{self.path}?{self.query}"


class CalendarFeed(models.Model):
    """A user's private iCal address. Only a hash of its token is kept."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    token_hash = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField(default=timezone.now)


class Digest(models.Model):
    """That a user's digest for a day has been dealt with, so that it is written once."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    day = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "day"], name="one_digest_a_day")]
