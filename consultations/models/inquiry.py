from django.db import models

from mitigation.cases.models import Case, DataItem
from mitigation.screens.models import Finding


class ConductInquiry(Case):
    """The ISO's request for an explanation of conduct (23.3.3.1)."""

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="inquiries")

    @property
    def question(self) -> DataItem:
        """The case opens with it."""
        return self.data_items.earliest("pk")
