from django.utils import timezone

from capacity_audits.models.outages import ForcedOutage
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.rules import forced_outages, wording


@TODAY.add(ISO, 47)
def run_out(user: User) -> Panel:
    unrepaired = ForcedOutage.objects.visible_to(user).filter(
        closed_at=None, reclassified_on=None, repair_commenced_on=None
    )
    items = [
        Item(outage.number, outage.get_absolute_url(), outage.title, f"Ended {wording.day(last_day)}", "warn")
        for outage in unrepaired
        if (last_day := forced_outages.last_day_without_repair(outage.started_on, outage.parameters))
        < timezone.localdate()
    ]
    return Panel("Forced Outages to reclassify", len(items), items)
