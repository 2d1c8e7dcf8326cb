from django.db import models

from consultations.models.party_request import PartyRequest


class LevelReview(PartyRequest):
    """A Market Party's question on a resource's reference levels, or its cost data for changing them."""

    class Purpose(models.TextChoices):
        QUESTION = "question", "A question on how the levels are determined"
        CHANGE = "change", "Cost data to change the levels"

    purpose = models.CharField(max_length=10, choices=Purpose)
    # The costs that the party gave, as `levels.costs.Typed` rows.
    costs = models.JSONField(default=list)

    @property
    def asked(self) -> list[str]:
        return [f"{self.resource}: {self.get_purpose_display().lower()}."]
