"""What the demo's capacity cases share."""

from datetime import date, timedelta
from typing import Any

from capacity_audits.common.filing import FilingForm
from mitigation.accounts.models import User
from mitigation.cases.demo import Story
from mitigation.cases.models import Case
from mitigation.core.api import require_valid
from mitigation.market.demo.fleet import Plant
from mitigation.market.models import Resource


def in_days(story: Story, days: int) -> date:
    return story.today + timedelta(days=days)


def user_of(plant: Plant) -> User:
    return Resource.objects.get(pk=plant.id).party.users.earliest("pk")


def file(form_class: type[FilingForm], plant: Plant, mw: int | None = None, **typed: Any) -> Case:
    icap = mw or plant.capability_mw
    capacity = {"resource": plant.id, "icap_mw": icap, "ucap_mw": icap * 9 // 10}
    form = form_class(capacity | typed, user=user_of(plant))
    require_valid(form)
    return form.file()
