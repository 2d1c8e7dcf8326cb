"""Scenes that the demo's consultations of 23.3.3.1 share."""

from typing import Any

from consultations.common.requests import PartyRequestForm, file_request
from mitigation.cases.demo import user_of
from mitigation.core.api import require_valid
from mitigation.market.demo.fleet import Plant


def request(form_class: type[PartyRequestForm], plant: Plant, files: Any = None, **typed: Any) -> None:
    form = form_class(typed | {"resource": plant.id}, files, user=user_of(plant))
    require_valid(form)
    file_request(form)
