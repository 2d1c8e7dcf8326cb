from django.conf import settings
from django.db import models

from mitigation.cases.models import Case
from mitigation.screens.models.findings import Finding


class Section205Case(Case):
    """Conduct below the conduct thresholds that had a significant effect (23.3.2.3)."""

    class Course(models.TextChoices):
        FILE = "file", "File with the Commission"
        LEGITIMATE = "legitimate", "Find a legitimate cause"

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="+")
    proposal = models.CharField(max_length=10, choices=Course, blank=True)
    proposal_reasons = models.TextField(blank=True)
    proposed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    docket = models.CharField(max_length=50, blank=True)
    filed_on = models.DateField(null=True)
