"""Real-time bids that were changed on MW scheduled day-ahead, and their conduct test (23.4.7.2).

A bid is named by the virtual position that it would profit: a raised bid to inject goes with Virtual Load,
and a lowered bid to withdraw with Virtual Supply. MW are counted up from zero in both directions.
"""

from dataclasses import dataclass

import polars as pl

from mitigation.rules import wording
from mitigation.rules.bid_curves import block_kw, mirrored
from mitigation.rules.default_bids import HIGH, LOW, energy_segments
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market
from mitigation.rules.units import percent_of, to_cents
from mitigation.rules.virtual_penalty import Side

COMPONENT = {Side.LOAD: Component.ENERGY, Side.SUPPLY: Component.WITHDRAWAL}
SECTION = {Side.LOAD: "23.4.7.2.1", Side.SUPPLY: "23.4.7.2.2"}
HOURS = ["resource_id", "hour"]
PIECE = [*HOURS, "low_kw"]


@dataclass(frozen=True)
class Offers:
    """What the comparison reads, for both markets."""

    bids: pl.DataFrame
    levels: pl.DataFrame
    # The `resource_id`, `market`, `hour` and `component` of each day-ahead bid that a default bid replaced.
    mitigated: pl.DataFrame
    resources: pl.DataFrame


def sign(side: Side) -> int:
    return 1 if side == Side.LOAD else -1


def scheduled_day_ahead(side: Side, schedules: pl.DataFrame) -> pl.DataFrame:
    """The hours scheduled to inject, or to withdraw, with their `scheduled_kw`."""
    own_way = schedules.filter(market=Market.DA.value).select(*HOURS, pl.col("scheduled_kw") * sign(side))
    return own_way.filter(pl.col("scheduled_kw") > 0)


def changed(side: Side, scheduled: pl.DataFrame, offers: Offers, parameters: Parameters) -> pl.DataFrame:
    """The scheduled MW whose real-time price moved that way, in pieces with one price in each market and one level.

    `da_price` is the day-ahead bid after any mitigation, and `da_bid` what was submitted.
    """
    size, energy = block_kw(parameters), pl.lit(Component.ENERGY.value)
    bids = offers.bids.join(scheduled, on=HOURS, how="semi")
    levels, mitigated = (
        frame.filter(component=COMPONENT[side].value).with_columns(component=energy)
        for frame in (offers.levels, offers.mitigated)
    )
    if side == Side.SUPPLY:
        bids = mirrored(bids.lazy()).collect()
        levels = levels.with_columns(from_kw=-pl.col("from_kw") - size)
    curves = bids.join(scheduled, on=HOURS).with_columns(floor_kw=0, ceiling_kw="scheduled_kw")
    pieces = energy_segments(curves, mitigated, levels, offers.resources, parameters)
    day_ahead = pieces.filter(market=Market.DA.value).select(
        *HOURS, da_low=LOW, da_high=HIGH, da_bid="price", da_price="default"
    )
    references = levels.filter(market=Market.RT.value).select("resource_id", "from_kw", "reference")
    return (
        pieces.filter(market=Market.RT.value)
        .join(day_ahead, on=HOURS)
        .with_columns(low_kw=pl.max_horizontal(LOW, "da_low"), high_kw=pl.min_horizontal(HIGH, "da_high"))
        .filter(HIGH > LOW, (pl.col("price") - pl.col("da_price")) * sign(side) > 0)
        .with_columns(from_kw=pl.int_ranges(LOW // size * size, HIGH, size))
        .explode("from_kw")
        .join(references, on=["resource_id", "from_kw"], how="left")
        .select(
            *HOURS,
            "da_bid",
            "da_price",
            "reference",
            low_kw=pl.max_horizontal(LOW, "from_kw"),
            high_kw=pl.min_horizontal(HIGH, pl.col("from_kw") + size),
            rt_price="price",
        )
        .sort(PIECE)
    )


def with_verdict(side: Side, pieces: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """Test `rt_price` against `level`. `threshold` is the last price that passes; `fails` is null if unsure.

    `area_threshold` is null outside constrained hours, and `threshold_known` false where the area has none.
    """
    margin = pl.min_horizontal(_general_margin(side, parameters), "area_threshold")
    exceeds = (pl.col("rt_price") - pl.col("threshold")) * sign(side) > 0
    return pieces.with_columns(threshold=pl.col("level") + margin * sign(side)).with_columns(
        fails=pl.when(pl.col("threshold_known") | exceeds).then(exceeds)
    )


def _general_margin(side: Side, parameters: Parameters) -> pl.Expr:
    level = pl.col("level")
    if side == Side.LOAD:
        return pl.min_horizontal(
            percent_of(level, parameters.raised_bid_percent), to_cents(parameters.raised_bid_dollars)
        )
    usual = pl.min_horizontal(
        percent_of(level, parameters.lowered_bid_percent), to_cents(parameters.lowered_bid_dollars)
    )
    is_near_zero = level.abs() <= to_cents(parameters.lowered_bid_near_zero)
    return pl.when(is_near_zero).then(to_cents(parameters.lowered_bid_near_zero_dollars)).otherwise(usual)


def with_level(pieces: pl.DataFrame, applies: pl.Expr, low_kw: int, high_kw: int, level: int) -> pl.DataFrame:
    """Put a level justified after the fact on some MW of the rows named. A piece is cut where those MW end."""
    named = pieces.filter(applies)
    inside = named.with_columns(
        low_kw=LOW.clip(lower_bound=low_kw),
        high_kw=HIGH.clip(upper_bound=high_kw),
        level=pl.lit(level, pl.Int64),
    )
    below = named.with_columns(high_kw=HIGH.clip(upper_bound=low_kw))
    above = named.with_columns(low_kw=LOW.clip(lower_bound=high_kw))
    return pl.concat([pieces.filter(~applies), below, inside, above]).filter(HIGH > LOW).sort(PIECE)


def describe_test(side: Side, parameters: Parameters) -> str:
    dollars, number = wording.exact_dollars, wording.number
    if side == Side.LOAD:
        test = (
            "A raised bid fails if it is above the level by more than the lower of "
            f"{dollars(parameters.raised_bid_dollars)} and {number(parameters.raised_bid_percent)}%."
        )
    else:
        test = (
            "A lowered bid fails if it is below the level by more than the lower of "
            f"{dollars(parameters.lowered_bid_dollars)} and {number(parameters.lowered_bid_percent)}%, or by more "
            f"than {dollars(parameters.lowered_bid_near_zero_dollars)} where the level is within "
            f"{dollars(parameters.lowered_bid_near_zero)} of zero."
        )
    return f"{test} In a constrained hour, the Constrained Area’s threshold applies if it is tighter."
