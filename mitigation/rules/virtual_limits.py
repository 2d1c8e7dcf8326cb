"""Hourly limits on Virtual Bids by zone and side, and the test of bids against them (23.4.6.3 and 23.4.6.4)."""

from collections.abc import Iterable
from datetime import datetime
from itertools import combinations

import polars as pl
from pydantic import BaseModel

from mitigation.rules import wording
from mitigation.rules.market_time import EASTERN, INSTANT
from mitigation.rules.virtual_penalty import Side

FOR_ONE, FOR_ALL = "23.4.6.3.1", "23.4.6.4"
LAST_HOUR = 23
# `party_id` is null in a limit for all participants. `reference` is the number of what imposed it.
HOURLY_LIMITS = pl.Schema(
    {
        "party_id": pl.Int64(),
        "zone": pl.String(),
        "side": pl.String(),
        "hour": INSTANT,
        "limit_kw": pl.Int64(),
        "reference": pl.String(),
    }
)


class Quantity(BaseModel):
    zone: str
    side: Side
    kw: int
    # Hours beginning, by the Eastern clock. A range that ends before it starts runs through midnight.
    first_hour: int = 0
    last_hour: int = LAST_HOUR

    @property
    def hour_range(self) -> tuple[int, int]:
        return self.first_hour, self.last_hour

    @property
    def clock_hours(self) -> set[int]:
        return {(self.first_hour + n) % 24 for n in range((self.last_hour - self.first_hour) % 24 + 1)}

    @property
    def is_all_day(self) -> bool:
        return len(self.clock_hours) > LAST_HOUR

    def among(self, hours: Iterable[datetime]) -> list[datetime]:
        limited = self.clock_hours
        return [hour for hour in hours if hour.astimezone(EASTERN).hour in limited]

    def in_words(self) -> str:
        return f"{wording.megawatts(self.kw)} MW of {self.side.label} in {self.zone}"

    def hours_in_words(self) -> str:
        if self.is_all_day:
            return "each hour"
        return f"each hour beginning {self.first_hour:02d}:00 through {self.last_hour:02d}:00"


class Quantities(BaseModel):
    each: list[Quantity]

    @property
    def zones(self) -> list[str]:
        return list(dict.fromkeys(quantity.zone for quantity in self.each))

    def by_hours(self) -> list[list[Quantity]]:
        ranges = dict.fromkeys(quantity.hour_range for quantity in self.each)
        return [[quantity for quantity in self.each if quantity.hour_range == hours] for hours in ranges]

    def overlap(self) -> Quantity | None:
        """The first that limits an hour which an earlier one limits too, in the same zone and on the same side."""
        for earlier, later in combinations(self.each, 2):
            if (earlier.zone, earlier.side) == (
                later.zone,
                later.side,
            ) and earlier.clock_hours & later.clock_hours:
                return later
        return None

    def in_words(self) -> str:
        return " ".join(
            f"At most {wording.series([each.in_words() for each in alike])} may be offered for "
            f"{alike[0].hours_in_words()}."
            for alike in self.by_hours()
        )


def tested(bids: pl.DataFrame, limits: pl.DataFrame) -> pl.DataFrame:
    """Each hour's bids against the lowest limit that binds their party.

    The limit is on what is offered. Without the MW bid, a schedule above it fails and one within it is undecided.
    """
    key = ["zone", "side", "hour"]
    bid, scheduled, limit = pl.col("bid_kw"), pl.col("scheduled_kw"), pl.col("limit_kw")
    return (
        bids.join(limits.rename({"party_id": "bound"}), on=key)
        .filter(pl.col("bound").is_null() | (pl.col("bound") == pl.col("party_id")))
        .sort("party_id", *key, "limit_kw", "reference")
        .unique(["party_id", *key], keep="first", maintain_order=True)
        .with_columns(
            is_for_all=pl.col("bound").is_null(),
            fails=pl.when(scheduled > limit).then(True).otherwise(bid > limit),
            kw=(pl.coalesce(bid, scheduled) - limit).clip(lower_bound=0),
        )
        .drop("bound")
    )
