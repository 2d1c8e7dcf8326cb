"""A bid with default bids in place of the parts that failed (23.4.2.2.1), and what a wrong one is owed."""

from typing import Any

import polars as pl

from mitigation.rules import wording
from mitigation.rules.bid_curves import CURVE, block_kw, steps
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.prices import SECONDS_PER_HOUR
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Component
from mitigation.rules.units import KW_PER_MW, divide_rounded

PPM = 1_000_000
IS_ENERGY = pl.col("component") == Component.ENERGY.value
IS_MIN_GEN = pl.col("component") == Component.MIN_GEN.value
LOW, HIGH = pl.col("low_kw"), pl.col("high_kw")


def roundtrip_floor(highest_withdrawal_price: pl.Expr, efficiency_ppm: pl.Expr) -> pl.Expr:
    """23.4.2.2.1.1: the lowest price to inject that covers the losses of storing, rounded up to the cent."""
    with_losses = (highest_withdrawal_price * PPM + efficiency_ppm - 1) // efficiency_ppm
    return pl.when(efficiency_ppm.is_not_null()).then(
        pl.max_horizontal(with_losses, highest_withdrawal_price)
    )


def energy_segments(
    bids: pl.DataFrame,
    replaced: pl.DataFrame,
    levels: pl.DataFrame,
    resources: pl.DataFrame,
    parameters: Parameters,
) -> pl.DataFrame:
    """Each curve above minimum generation, from its `floor_kw` to its `ceiling_kw`, in pieces of one price.

    `default` is the price with every MW of a `replaced` hour capped at its block's level. It never raises a bid.
    """
    hours = replaced.filter(IS_ENERGY).select(RESOURCE_HOUR)
    untouched = _pieces(bids.join(hours, on=RESOURCE_HOUR, how="anti")).with_columns(default="price")
    capped = _capped(bids.join(hours, on=RESOURCE_HOUR, how="semi"), levels, resources, parameters)
    return pl.concat([untouched, capped])


@once_when_empty
def _pieces(bids: pl.DataFrame) -> pl.DataFrame:
    return (
        steps(bids.lazy())
        .select(
            *RESOURCE_HOUR,
            "price",
            low_kw=pl.max_horizontal("step_from_kw", "min_gen_kw", "floor_kw"),
            high_kw=pl.min_horizontal("step_to_kw", "ceiling_kw"),
        )
        .filter(HIGH > LOW)
        .collect()
    )


@once_when_empty
def _capped(
    bids: pl.DataFrame, levels: pl.DataFrame, resources: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    size = block_kw(parameters)
    caps = levels.lazy().filter(IS_ENERGY).select("resource_id", "market", "from_kw", "reference")
    floors = _roundtrip_floors(bids.filter(pl.col("curve_kw").list.min() < 0), resources)
    cap = pl.when(pl.col("reference").is_not_null()).then(pl.max_horizontal("reference", "floor"))
    return (
        _pieces(bids)
        .lazy()
        .join(floors.lazy(), on=RESOURCE_HOUR, how="left")
        .with_columns(from_kw=pl.int_ranges(LOW // size * size, HIGH, size))
        .explode("from_kw")
        .join(caps, on=["resource_id", "market", "from_kw"], how="left")
        .select(
            *RESOURCE_HOUR,
            "price",
            low_kw=pl.max_horizontal(LOW, "from_kw"),
            high_kw=pl.min_horizontal(HIGH, pl.col("from_kw") + size),
            default=pl.min_horizontal("price", cap),
        )
        .collect()
    )


@once_when_empty
def _roundtrip_floors(bids: pl.DataFrame, resources: pl.DataFrame) -> pl.DataFrame:
    return (
        steps(bids.lazy())
        .filter(pl.col("step_to_kw") < 0)
        .group_by(RESOURCE_HOUR)
        .agg(pl.col("price").max())
        .join(resources.lazy().select("resource_id", "roundtrip_ppm"), on="resource_id")
        .select(*RESOURCE_HOUR, floor=roundtrip_floor(pl.col("price"), pl.col("roundtrip_ppm")))
        .collect()
    )


def with_min_gen_level(hours: pl.DataFrame, replaced: pl.DataFrame, levels: pl.DataFrame) -> pl.DataFrame:
    """Add `min_gen_level`, which is null unless the hour's minimum generation bid is replaced."""
    caps = (
        replaced.lazy()
        .filter(IS_MIN_GEN)
        .join(levels.lazy().filter(IS_MIN_GEN), on=["resource_id", "market"])
        .select(*RESOURCE_HOUR, min_gen_level="reference")
    )
    return hours.lazy().join(caps, on=RESOURCE_HOUR, how="left").collect()


@once_when_empty
def offer_segments(
    bids: pl.DataFrame,
    replaced: pl.DataFrame,
    levels: pl.DataFrame,
    resources: pl.DataFrame,
    parameters: Parameters,
) -> pl.DataFrame:
    """Every MW offered to inject, with its `component`. Minimum generation is one piece, in cents per MWh."""
    energy = energy_segments(_whole_curves(bids), replaced, levels, resources, parameters)
    min_gen = (
        with_min_gen_level(_min_gen_pieces(bids), replaced, levels)
        .with_columns(default=pl.min_horizontal("price", "min_gen_level"))
        .drop("min_gen_level")
    )
    return pl.concat(
        frame.with_columns(component=pl.lit(component.value))
        for frame, component in ((min_gen, Component.MIN_GEN), (energy, Component.ENERGY))
    )


def segments_as_bid(bids: pl.DataFrame) -> pl.DataFrame:
    """The same MW as `offer_segments`, with nothing replaced."""
    return pl.concat([_min_gen_pieces(bids), _pieces(_whole_curves(bids))])


def _whole_curves(bids: pl.DataFrame) -> pl.DataFrame:
    return bids.select(*RESOURCE_HOUR, *CURVE, floor_kw=0, ceiling_kw="upper_limit_kw")


def _min_gen_pieces(bids: pl.DataFrame) -> pl.DataFrame:
    return (
        bids.lazy()
        .filter(pl.col("min_gen_kw") > 0)
        .select(
            *RESOURCE_HOUR,
            price=divide_rounded(pl.col("min_gen_cost").fill_null(0) * KW_PER_MW, pl.col("min_gen_kw")),
            low_kw=pl.lit(0, pl.Int64),
            high_kw="min_gen_kw",
        )
        .collect()
    )


def with_shortfall(intervals: pl.DataFrame) -> pl.DataFrame:
    """23.4.2.2.3: add what each MWh is owed, from `bid`, `correct_default` and `lbmp`."""
    owed = pl.min_horizontal("bid", "correct_default") - pl.col("lbmp")
    return intervals.with_columns(shortfall=owed.clip(lower_bound=0))


def explain_interval(interval: dict[str, Any]) -> str:
    bid, correct, lbmp, shortfall = (
        wording.money(interval[name]) for name in ("bid", "correct_default", "lbmp", "shortfall")
    )
    return (
        f"{wording.megawatts(interval['kw'])} MW for {interval['seconds']:,} seconds: the lesser of the bid, {bid}, "
        f"and the correct default bid, {correct}, less the LBMP of {lbmp} and not below zero, is {shortfall} per MWh."
    )


def additional_payment(intervals: pl.DataFrame, parts: int = 1) -> int:
    """23.4.2.2.3, in cents, from each interval's `seconds`, and its `kw` and `shortfall` in `parts` of their unit."""
    exact = (pl.col("kw").cast(pl.Int128) * pl.col("seconds") * pl.col("shortfall")).sum()
    return int(intervals.select(divide_rounded(exact, KW_PER_MW * SECONDS_PER_HOUR * parts**2)).item())
