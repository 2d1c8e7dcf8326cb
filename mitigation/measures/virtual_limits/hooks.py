from collections.abc import Iterator
from datetime import datetime

from mitigation.accounts.models import User
from mitigation.measures.in_force.breaches import breach_action
from mitigation.measures.in_force.registry import Measure, measure_source
from mitigation.measures.models.virtual_limits import VirtualLimit
from mitigation.measures.virtual_limits import breaches
from mitigation.rules.market_time import days_from, hours_of
from mitigation.rules.units import to_mw
from mitigation.rules.virtual_limits import Quantities
from mitigation.screens.engine import STAGES
from mitigation.screens.inputs import RECORDS, Record
from mitigation.screens.panels import FINDING_ACTIONS

KIND = "virtual_limit"

RECORDS[breaches.RECORD] = Record("limits on Virtual Bids", breaches.limits_on)
STAGES.append(breaches.stage)
FINDING_ACTIONS.append(breach_action(breaches.KIND))


@measure_source(KIND, "Virtual bidding limit", "23.4.6")
def virtual_limits(user: User, since: datetime | None) -> Iterator[Measure]:
    """One for each zone, side and range of hours, so that each carries a single figure for the market systems."""
    for measure in VirtualLimit.objects.visible_to(user).select_related("case", "market_limit", "party"):
        if since and measure.end.at <= since:
            continue
        # Whole days, and at least one, since no hours at all would read as every hour.
        days = days_from(measure.first_market_day, max(measure.first_market_day, measure.last_market_day))
        for each in measure.limits.each:
            hours = [] if each.is_all_day else each.among(hour for day in days for hour in hours_of(day))
            yield Measure(
                KIND,
                Quantities(each=[each]).in_words(),
                measure.get_absolute_url(),
                party=measure.party,
                starts_at=measure.starts_at,
                end=measure.end,
                zones=(each.zone,),
                hours=tuple(hours),
                details={"side": each.side.value, "limit_mw": f"{to_mw(each.kw):f}"},
            )
