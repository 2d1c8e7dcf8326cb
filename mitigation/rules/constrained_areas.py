"""When a Constrained Area's thresholds apply, and what they are (23.3.1.2.2)."""

from decimal import Decimal

import polars as pl

from mitigation.rules import intervals, wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import IN_CITY, Commitment, Market
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents

HOURS_IN_YEAR = 8760

# The formula's two inputs, as decimal text.
AREA_FIGURES = pl.Schema(dict.fromkeys(["area", "market", "average_price", "constrained_hours"], pl.String()))
# `area_threshold` is null for an area that was never constrained.
AREA_THRESHOLDS = pl.Schema({"area": pl.String(), "market": pl.String(), "area_threshold": pl.Int64()})


def area_threshold(average_price: Decimal, constrained_hours: Decimal, parameters: Parameters) -> int | None:
    """23.3.1.2.2.1 and .3, in cents per MWh."""
    if constrained_hours == 0:
        return None
    percent = parameters.area_threshold_percent
    return to_cents(percent * abs(average_price) * HOURS_IN_YEAR / (100 * constrained_hours))


def area_thresholds(figures: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    rows = [
        (area, market, area_threshold(Decimal(price), Decimal(hours), parameters))
        for area, market, price, hours in figures.iter_rows()
    ]
    return pl.DataFrame(rows, AREA_THRESHOLDS, orient="row")


def explain_area_threshold(
    average_price: Decimal, constrained_hours: Decimal, parameters: Parameters
) -> list[TraceStep]:
    threshold = area_threshold(average_price, constrained_hours, parameters)
    if threshold is None:
        text = "With no Constrained Hours there is no formula threshold, and the general test applies."
    else:
        text = (
            f"{wording.number(parameters.area_threshold_percent)}% × Average Price ${abs(average_price):,f} × "
            f"{HOURS_IN_YEAR:,} ÷ {wording.number(constrained_hours)} Constrained Hours "
            f"= {wording.money(threshold)} per MWh."
        )
    return [TraceStep("23.3.1.2.2.1", text)]


def is_binding() -> pl.Expr:
    return pl.col("shadow_price") > 0


def _in_city_real_time() -> pl.Expr:
    return (pl.col("area") == IN_CITY) & (pl.col("market") == Market.RT.value)


def is_storm_watch() -> pl.Expr:
    """It counts only for the In-City area in real time (23.3.1.2.2.1 and .2)."""
    return _in_city_real_time() & pl.col("storm_watch")


def constrained_hours(
    resources: pl.DataFrame, constraints: pl.DataFrame, schedules: pl.DataFrame, thresholds: pl.DataFrame
) -> pl.DataFrame:
    """The resource-hours tested as constrained, with the area's threshold and whether one is known."""
    located = resources.select("resource_id", "area").drop_nulls("area")
    binding = constraints.filter(is_binding() | is_storm_watch())
    called_out = schedules.join(located, on="resource_id").filter(
        _in_city_real_time(), pl.col("commitment").is_in([Commitment.OOM.value, Commitment.SRE.value])
    )
    columns = [*RESOURCE_HOUR, "area"]
    return (
        pl.concat(
            [hours_touched(binding).join(located, on="area").select(columns), called_out.select(columns)]
        )
        .unique()
        .join(thresholds.with_columns(threshold_known=True), on=["area", "market"], how="left")
        .select(
            *RESOURCE_HOUR, "area_threshold", pl.col("threshold_known").fill_null(False), constrained=True
        )
    )


def hours_touched(constraints: pl.DataFrame) -> pl.DataFrame:
    """An hour is constrained if any part of it is."""
    return intervals.by_hour(constraints).select("area", "market", "hour").unique()
