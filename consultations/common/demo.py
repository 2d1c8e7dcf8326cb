"""Scenes that the demo's consultations of 23.3.3.1 share."""

from typing import Any

from consultations.common.requests import PartyRequestForm, file_request
from mitigation.core.api import require_valid
from mitigation.market.demo.fleet import Plant
from mitigation.market.models import Resource


def request(form_class: type[PartyRequestForm], plant: Plant, files: Any = None, **typed: Any) -> None:
    user = Resource.objects.get(pk=plant.id).party.users.earliest("pk")
    form = form_class(typed | {"resource": plant.id}, files, user=user)
    require_valid(form)
    file_request(form)
