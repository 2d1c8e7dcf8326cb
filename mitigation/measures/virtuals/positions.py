"""Each participant's virtual positions by zone, over a period or hour by hour."""

from dataclasses import dataclass
from datetime import date, datetime

import polars as pl

from mitigation.accounts.models import MarketParty, User
from mitigation.market.models import DayFile
from mitigation.measures.virtuals import schedules
from mitigation.measures.virtuals.layouts import KIND
from mitigation.rules.market_time import days_from
from mitigation.rules.virtual_penalty import Side


@dataclass(frozen=True)
class ZonalPosition:
    """Scheduled energy. `hour` is None for a whole period."""

    party: MarketParty
    zone: str
    hour: datetime | None
    hours: int
    load_kwh: int
    supply_kwh: int
    most_load_kw: int
    most_supply_kw: int

    @property
    def net_load_kwh(self) -> int:
        return self.load_kwh - self.supply_kwh


def latest_day() -> date | None:
    return (
        DayFile.objects.filter(kind=KIND).order_by("market_day").values_list("market_day", flat=True).last()
    )


def days_lacking(first: date, last: date) -> list[date]:
    held = DayFile.objects.filter(kind=KIND, market_day__range=(first, last))
    return sorted(set(days_from(first, last)) - set(held.values_list("market_day", flat=True)))


def positions(
    user: User, first: date, last: date, party: MarketParty | None, zone: str, *, by_hour: bool
) -> list[ZonalPosition]:
    visible = MarketParty.objects.visible_to(user)
    parties = (visible.filter(pk=party.pk) if party else visible).in_bulk()
    held = schedules.between(first, last).filter(pl.col("party_id").is_in(list(parties)))
    load, supply = (pl.when(pl.col("side") == side.value).then("scheduled_kw").otherwise(0) for side in Side)
    summed = (
        (held.filter(zone=zone) if zone else held)
        .group_by("party_id", "zone", period=pl.col("hour") if by_hour else pl.lit(None, held.schema["hour"]))
        .agg(
            hours=pl.col("hour").filter(pl.col("scheduled_kw") > 0).n_unique(),
            load_kwh=load.sum(),
            supply_kwh=supply.sum(),
            most_load_kw=load.max(),
            most_supply_kw=supply.max(),
        )
        .sort("zone", "period")
    )
    found = (ZonalPosition(parties[party_id], *figures) for party_id, *figures in summed.iter_rows())
    return sorted(found, key=lambda position: position.party.name)
