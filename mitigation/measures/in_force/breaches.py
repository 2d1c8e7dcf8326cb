"""The tariff sets no sanction for breaching a measure, so the ISO records what it did about one."""

from collections.abc import Callable

from django.urls import reverse

from mitigation.screens.models import Finding, Handling
from mitigation.screens.panels import Action


def breach_action(*kinds: str) -> Callable[[Finding], Action | None]:
    def action(finding: Finding) -> Action | None:
        url = reverse("screens:dispose_finding", args=[finding.pk], query={"handling": Handling.ACTED_ON})
        return Action("Record what was done", url) if finding.kind in kinds else None

    return action
