"""The reference levels that rest on what an analyst entered (23.3.1.4.1.3 to 23.3.1.4.3)."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from mitigation.rules.bid_curves import ANY_LEVEL_KEY
from mitigation.rules.market_time import in_eastern
from mitigation.rules.observations import FRIDAY
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.units import divide_rounded

# Those in force on a day. A null market, MW or down time means every one.
COSTS = pl.Schema(
    {
        "entry_id": pl.Int64(),
        "method": pl.String(),
        "resource_id": pl.String(),
        "component": pl.String(),
        "only_market": pl.String(),
        "only_from_kw": pl.Int64(),
        "only_to_kw": pl.Int64(),
        "only_down_hours": pl.Int64(),
        # Thousandths of an MMBtu and millionths of a ton, for each MWh or start.
        "heat_rate": pl.Int64(),
        "emissions_rate": pl.Int64(),
        # Microdollars per MMBtu. Null follows the resource's fuel index.
        "fuel_price": pl.Int64(),
        "allowance_price": pl.Int64(),
        "variable_om": pl.Int64(),
        "opportunity_cost": pl.Int64(),
        "amount": pl.Int64(),
    }
)
SIMILAR = pl.Schema(
    {"resource_id": pl.String(), "component": pl.String(), "peer_id": pl.String(), "is_own": pl.Boolean()}
)
NEW_CAPACITY = pl.Schema({"resource_id": pl.String(), "net_kw": pl.Int64(), "floor": pl.Int64()})
BILLIONTHS_PER_CENT = 10**7


@dataclass(frozen=True)
class Entered:
    # With `market` and `level`; see `costed`.
    costs: pl.DataFrame = field(
        default_factory=lambda: pl.Schema(COSTS | {"market": pl.String(), "level": pl.Int64()}).to_frame()
    )
    similar: pl.DataFrame = field(default_factory=SIMILAR.to_frame)
    new_capacity: pl.DataFrame = field(default_factory=NEW_CAPACITY.to_frame)


@once_when_empty
def costed(costs: pl.DataFrame, fuel_today: pl.DataFrame) -> pl.DataFrame:
    """23.3.1.4.1.3: each entry's `level` in each `market`, which is null where it burns fuel that has no price."""
    heat_rate = pl.col("heat_rate")
    fuel = pl.when(heat_rate == 0).then(0).otherwise(heat_rate.cast(pl.Int128) * pl.col("fuel_price"))
    emissions = pl.col("emissions_rate") * pl.col("allowance_price") * 10
    return (
        costs.join(fuel_today, on="resource_id")
        .with_columns(fuel_price=pl.coalesce("submitted", "fuel_price", "microdollars"))
        .select(
            *COSTS,
            "market",
            level=divide_rounded(fuel + emissions, BILLIONTHS_PER_CENT).cast(pl.Int64)
            + pl.sum_horizontal("variable_om", "opportunity_cost", "amount"),
        )
    )


def costs_for(needed: pl.DataFrame, costs: pl.DataFrame, block_kw: int) -> pl.DataFrame:
    """For each level and method, the latest entry that covers it. MW cover each block that they reach into."""
    block = pl.col("from_kw")
    covers = [
        pl.col("only_market") == pl.col("market"),
        pl.col("only_down_hours") == pl.col("down_hours"),
        pl.col("only_from_kw") < block + block_kw,
        pl.col("only_to_kw") > block,
    ]
    return (
        needed.select(ANY_LEVEL_KEY)
        .join(costs, on=["resource_id", "market", "component"])
        .filter(condition.fill_null(True) for condition in covers)
        .sort("entry_id")
        .unique([*ANY_LEVEL_KEY, "method"], keep="last", maintain_order=True)
    )


@once_when_empty
def similar_averages(similar: pl.DataFrame, levels: pl.DataFrame) -> pl.DataFrame:
    """23.3.1.4.2.2: the mean of the chosen facilities' bid-based levels, each at its nearest block.

    There is none where just one of them is another party's, because the owner could work that one out.
    """
    theirs = levels.drop_nulls("bid_level").select(
        "market", "component", "down_hours", peer_id="resource_id", peer_kw="from_kw", level="bid_level"
    )
    return (
        levels.select(ANY_LEVEL_KEY)
        .join(similar, on=["resource_id", "component"])
        .join(theirs, on=["peer_id", "market", "component", "down_hours"], nulls_equal=True)
        .sort((pl.col("peer_kw") - pl.col("from_kw")).abs(), "peer_kw")
        .unique([*ANY_LEVEL_KEY, "peer_id"], keep="first")
        .group_by(ANY_LEVEL_KEY)
        .agg(pl.col("level").sum(), similar_count=pl.len().cast(pl.Int64), others=(~pl.col("is_own")).sum())
        .filter(pl.col("others") != 1)
        .select(
            *ANY_LEVEL_KEY,
            "similar_count",
            similar_level=divide_rounded(pl.col("level"), pl.col("similar_count")),
        )
    )


def peak_average(prices: pl.DataFrame, hours: range, holidays: Collection[date] | None) -> int | None:
    """23.3.1.4.3: the mean LBMP in those hours of every day or, given the holidays, of working days."""
    local = in_eastern(pl.col("hour"))
    peak = prices.filter(local.dt.hour().is_in(list(hours)))
    if holidays is not None:
        peak = peak.filter(local.dt.weekday() <= FRIDAY, ~local.dt.date().is_in(list(holidays)))
    return peak.select(divide_rounded(pl.col("lbmp").sum(), peak.height)).item() if peak.height else None
