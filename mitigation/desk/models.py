"""What each user keeps for themselves, and what the installation keeps about itself."""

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


class SetupLink(models.Model):
    """The link that creates the first administrator. It is kept here so that every web server knows it."""

    secret_hash = models.CharField(max_length=64)


class Process(models.Model):
    """A worker or a scheduler, which says at intervals that it is alive."""

    class Duty(models.TextChoices):
        NOTICES = "notices", "Notices worker"
        SCREENS = "screens", "Screens worker"
        SCHEDULER = "scheduler", "Scheduler"

    duty = models.CharField(max_length=20, choices=Duty)
    host = models.CharField(max_length=255)
    pid = models.PositiveIntegerField()
    started_at = models.DateTimeField()
    seen_at = models.DateTimeField()

    class Meta:
        ordering = ["-seen_at"]
        constraints = [models.UniqueConstraint(fields=["duty", "host", "pid"], name="one_row_per_process")]
