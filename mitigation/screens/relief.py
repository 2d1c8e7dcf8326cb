"""What consultations have granted. It changes only that day's real-time guarantee test (23.3.3.3.1.6.1)."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from mitigation.rules.market_time import INSTANT
from mitigation.rules.terms import Market
from mitigation.screens.models import CompetitiveBid, RevisedLevel

_LEVELS = pl.Schema(
    {"resource_id": pl.String(), "component": pl.String(), "from_kw": pl.Int64(), "revised": pl.Int64()}
)
_BIDS = pl.Schema({"resource_id": pl.String(), "hour": INSTANT, "component": pl.String()})


@dataclass(frozen=True)
class Relief:
    """Rows that are not saved yet, so that a determination can be tried before it is approved."""

    levels: list[RevisedLevel] = field(default_factory=list)
    bids: list[CompetitiveBid] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.levels or self.bids)

    def __add__(self, later: "Relief") -> "Relief":
        return Relief(self.levels + later.levels, self.bids + later.bids)


def revised_levels(day: date, proposed: Iterable[RevisedLevel] = ()) -> pl.DataFrame:
    granted = [*RevisedLevel.objects.filter(market_day=day).order_by("pk"), *proposed]
    latest = {(level.resource_id, level.component, level.from_kw): level.reference for level in granted}
    rows = [(*key, reference) for key, reference in latest.items() if reference is not None]
    return pl.DataFrame(rows, _LEVELS, orient="row").with_columns(market=pl.lit(Market.RT.value))


def competitive_bids(day: date, proposed: Iterable[CompetitiveBid] = ()) -> pl.DataFrame:
    granted = [*CompetitiveBid.objects.filter(market_day=day).order_by("pk"), *proposed]
    rows = [(bid.resource_id, bid.hour, bid.component) for bid in granted]
    return pl.DataFrame(rows, _BIDS, orient="row")
