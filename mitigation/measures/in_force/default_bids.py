"""Default bids, as the register lists them."""

from collections.abc import Iterator
from datetime import date, datetime
from functools import cache

from mitigation.accounts.models import User
from mitigation.measures.in_force.registry import End, EndReason, Measure
from mitigation.rules.bids import hours_in_words
from mitigation.rules.market_time import end_of
from mitigation.rules.remedies import last_day_of_measure
from mitigation.screens.models import DefaultBid
from mitigation.tariff.services import parameters_on

KIND = "default_bid"


def default_bids(user: User, since: datetime | None) -> Iterator[Measure]:
    @cache
    def limit(conduct_on: date) -> datetime:
        return end_of(last_day_of_measure(conduct_on, parameters_on(conduct_on)))

    rows = DefaultBid.objects.visible_to(user).with_owners()
    for row in rows.filter(expires_at__gt=since) if since else rows:
        hours = tuple(map(datetime.fromisoformat, row.automated_hours))
        bid = f"{row.get_market_display()} {row.get_component_display()}".capitalize()
        when = f", in the hours beginning {hours_in_words(hours)}" if hours else ""
        yield Measure(
            KIND,
            f"{bid} bids are held to the reference level{when}.",
            row.get_absolute_url(),
            party=row.party,
            starts_at=row.starts_at,
            end=_end(row, user, limit(row.conduct_on)),
            resource=row.resource,
            hours=hours,
            details={"market": row.market, "component": row.component, "manner": row.manner},
        )


def _end(row: DefaultBid, user: User, limit: datetime) -> End:
    if row.ends_at == row.withdrawn_at:
        return End(row.ends_at, EndReason.EARLY, "" if user.is_party else row.withdrawal_reason)
    if row.ends_at < row.expires_at:
        return End(row.ends_at, EndReason.TRANSFER)
    return End(row.ends_at, EndReason.LIMIT if row.ends_at >= limit else EndReason.TERM)
