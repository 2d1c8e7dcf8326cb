"""What the demo's capacity cases share."""

from datetime import date, timedelta
from typing import Any

from capacity_audits.common.filing import FilingForm
from mitigation.cases.demo import Story, user_of
from mitigation.cases.models import Case
from mitigation.core.api import require_valid
from mitigation.market.demo.fleet import Plant


def in_days(story: Story, days: int) -> date:
    return story.today + timedelta(days=days)


def file(form_class: type[FilingForm], plant: Plant, mw: int | None = None, **typed: Any) -> Case:
    icap = mw or plant.capability_mw
    capacity = {"resource": plant.id, "icap_mw": icap, "ucap_mw": icap * 9 // 10}
    form = form_class(capacity | typed, user=user_of(plant))
    require_valid(form)
    return form.file()
