"""Real-time output below (23.3.1.1.1.2) or above (23.3.1.3.1.2) the ISO's dispatch."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import polars as pl

from mitigation.rules import fleets, wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Term


class Direction(Term):
    UNDER = "under", "Below dispatch"
    OVER = "over", "Above dispatch"


SECTIONS = {Direction.UNDER: "23.3.1.1.1.2", Direction.OVER: "23.3.1.3.1.2"}
SCHEDULED, ACTUAL, RATE = pl.col("scheduled_kw"), pl.col("actual_kw"), pl.col("response_kw_per_min")
DEVIATION = pl.col("deviation_kw")


def at_expected_output(hours: pl.DataFrame, resources: pl.DataFrame) -> pl.DataFrame:
    """Give each hour the response rate that is stated for the output to which it was dispatched."""
    further = resources.select("resource_id", pl.selectors.starts_with("second_", "third_"))
    rate = pl.coalesce(
        pl.when(pl.col("third_rate_above_kw") < SCHEDULED).then("third_kw_per_min"),
        pl.when(pl.col("second_rate_above_kw") < SCHEDULED).then("second_kw_per_min"),
        RATE,
    )
    rated = hours.join(further, on="resource_id", how="left", maintain_order="left")
    return rated.with_columns(response_kw_per_min=rate).select(hours.columns)


@once_when_empty
def under_generation(hours: pl.DataFrame, parameters: Parameters, per_kw: int = 1) -> fleets.FleetTest:
    """Output lost to an excused outage is not expected (23.3.1.1.2)."""
    excused = pl.col("excused_kw")
    possible = pl.when(excused > 0).then(pl.col("capability_kw") - excused)
    short = (pl.min_horizontal(SCHEDULED, possible) - ACTUAL).clip(lower_bound=0)
    return _conduct(
        hours.with_columns(deviation_kw=short, kw=short, most_kw=short), Direction.UNDER, parameters, per_kw
    )


@once_when_empty
def over_generation(hours: pl.DataFrame, parameters: Parameters, per_kw: int = 1) -> fleets.FleetTest:
    """Only output that adds to congestion counts. The text has no figures for a Constrained Area."""
    congests = pl.col("congests")
    counted = hours.with_columns(deviation_kw=(ACTUAL - SCHEDULED).clip(lower_bound=0)).with_columns(
        kw=DEVIATION * congests.fill_null(False),
        most_kw=DEVIATION * congests.fill_null(True),
        constrained=False,
    )
    return _conduct(counted, Direction.OVER, parameters, per_kw)


def _minutes(direction: Direction, parameters: Parameters) -> int:
    under = direction is Direction.UNDER
    return parameters.under_generation_minutes if under else parameters.over_generation_minutes


def _limits(direction: Direction, parameters: Parameters, *, of_party: bool) -> tuple[Decimal, Decimal]:
    """The MW that pass, and those that pass when constrained."""
    if direction is Direction.OVER:
        limit = parameters.over_generation_party_mw if of_party else parameters.over_generation_mw
        return limit, limit
    if of_party:
        return parameters.under_generation_party_mw, parameters.under_generation_party_constrained_mw
    return parameters.under_generation_mw, parameters.under_generation_constrained_mw


def _conduct(
    hours: pl.DataFrame, direction: Direction, parameters: Parameters, per_kw: int
) -> fleets.FleetTest:
    own, party = (
        fleets.by_constraint(*_limits(direction, parameters, of_party=of_party), per_kw)
        for of_party in (False, True)
    )
    # Without a response rate, only no deviation or one beyond the fixed limit has a sure result.
    is_sure = RATE.is_not_null() | fleets.verdict() | (fleets.MOST_KW == 0)
    generators = hours.with_columns(
        threshold=pl.min_horizontal(RATE * _minutes(direction, parameters), own)
    ).with_columns(fails=pl.when(is_sure).then(fleets.verdict()))
    return fleets.with_totals(generators, party)


def describe_threshold(
    direction: Direction, row: Mapping[str, Any], parameters: Parameters, *, of_party: bool
) -> str:
    general, constrained = _limits(direction, parameters, of_party=of_party)
    fixed = (
        f"{wording.number(constrained)} MW when constrained"
        if row["constrained"]
        else f"{wording.number(general)} MW"
    )
    if of_party:
        return f"the limit for a Market Party and its Affiliates{' when constrained' if row['constrained'] else ''}"
    if row["response_kw_per_min"] is None:
        return f"{fixed}, since no response rate is held"
    rate = wording.megawatts(row["response_kw_per_min"])
    return f"the lower of {_minutes(direction, parameters)} minutes at {rate} MW a minute and {fixed}"
