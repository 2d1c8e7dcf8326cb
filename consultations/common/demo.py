"""Scenes that the demo's consultations of 23.3.3.1 share."""

from collections.abc import Callable
from datetime import date
from typing import Any

from consultations.common.requests import PartyRequestForm, file_request
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, act
from mitigation.cases.models import Case
from mitigation.core.api import require_valid
from mitigation.market.demo.fleet import Plant
from mitigation.market.models import Resource


def request(form_class: type[PartyRequestForm], plant: Plant, files: Any = None, **typed: Any) -> None:
    user = Resource.objects.get(pk=plant.id).party.users.earliest("pk")
    form = form_class(typed | {"resource": plant.id}, files, user=user)
    require_valid(form)
    file_request(form)


def decide(
    story: Story, staff: Staff, case: Callable[[], Case], day: date, at: str, comment: str, **draft: Any
) -> None:
    """Two scenes, because a job routes the determination to the MMU in between."""

    def send() -> None:
        act(case(), "draft", staff.analyst, cited_events=case().events.filter(is_data=True), **draft)
        act(case(), "send-to-mmu", staff.analyst)

    def approve() -> None:
        act(case(), "recommend", staff.mmu, recommendation="agree", comment=comment)
        act(case(), "respond", staff.analyst, response="Considered. No change is needed.")
        act(case(), "approve", staff.supervisor)

    story.on(day, at, send)
    story.on(day, f"{at}:30", approve)
