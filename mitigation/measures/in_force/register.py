"""Asking the register. The page, the API and the panels all come through here."""

from datetime import datetime

from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.market.models import Resource
from mitigation.measures.in_force.registry import SOURCES, Measure, Status

ORDER = [Status.IN_FORCE, Status.TO_COME, Status.ENDED]


def measures(
    user: User,
    *,
    hour: datetime | None = None,
    with_ended: bool = False,
    party: MarketParty | None = None,
    resource: Resource | None = None,
    zone: str = "",
    kind: str = "",
) -> list[Measure]:
    """Those that apply in the hour. With no hour, those in force or to come, and on request the ended ones."""
    since = hour or (None if with_ended else timezone.now())

    def is_wanted(measure: Measure) -> bool:
        is_in_time = measure.applies_in(hour) if hour else with_ended or measure.status != Status.ENDED
        place = measure.zones or ((measure.resource.zone,) if measure.resource else ())
        return (
            is_in_time
            and (party is None or measure.party in (None, party))
            and resource in (None, measure.resource)
            and (not zone or not place or zone in place)
        )

    sources = (source for code, source in SOURCES.items() if kind in ("", code))
    found = (measure for source in sources for measure in source.find(user, since))
    return sorted(
        filter(is_wanted, found), key=lambda each: (ORDER.index(each.status), -each.starts_at.timestamp())
    )
