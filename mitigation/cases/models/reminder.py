from django.db import models
from django.utils import timezone

from mitigation.cases.models.deadline import Deadline


class Reminder(models.Model):
    """That a stage of a deadline has been told, so that it is never told again."""

    class Stage(models.TextChoices):
        FIRST = "first", "First reminder"
        FINAL = "final", "Final reminder"
        ESCALATION = "escalation", "Supervisors told"
        OVERDUE = "overdue", "Reported overdue"

    deadline = models.ForeignKey(Deadline, models.PROTECT, related_name="reminders")
    stage = models.CharField(max_length=10, choices=Stage)
    # A deadline that moves is reminded of afresh.
    due_on = models.DateField()
    written_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["deadline", "stage", "due_on"], name="one_reminder")]
