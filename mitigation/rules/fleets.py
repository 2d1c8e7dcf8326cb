"""Tests of MW that apply to each generator, and to the total of a Market Party and its Affiliates.

A tested hour has `kw`, which is sure to count, and `most_kw`, which is what could count if the data that
is lacking were held. It is null where nothing bounds it. A threshold is the most that passes.
"""

from decimal import Decimal
from typing import NamedTuple

import polars as pl

from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.units import to_kw

KW, MOST_KW, THRESHOLD = pl.col("kw"), pl.col("most_kw"), pl.col("threshold")
FLEET_HOUR = ["fleet", "market", "hour"]
FLEET = pl.coalesce("group " + pl.col("affiliate_group"), "party " + pl.col("party_id").cast(pl.String))


class FleetTest(NamedTuple):
    generators: pl.DataFrame
    # `area` is null for a whole fleet, and names the Constrained Area for the part of it that is there.
    totals: pl.DataFrame

    def shares(self) -> pl.DataFrame:
        """The generators' hours that add to a failing total."""
        failing = self.totals.filter("fails").select(*FLEET_HOUR, total_area="area")
        in_total = pl.col("total_area").is_null() | (pl.col("total_area") == pl.col("area"))
        adding = self.generators.filter(KW > 0).join(failing, on=FLEET_HOUR).filter(in_total)
        return adding.drop("total_area").unique(RESOURCE_HOUR).sort(RESOURCE_HOUR)

    def failing_hours(self) -> pl.DataFrame:
        failing = pl.concat([self.generators.filter("fails"), self.shares()])
        return failing.select(*RESOURCE_HOUR, "kw").unique().sort(RESOURCE_HOUR)


@once_when_empty
def in_fleets(hours: pl.DataFrame, resources: pl.DataFrame, binding: pl.DataFrame) -> pl.DataFrame:
    """Add each resource's fleet and ratings, and whether its area had a Shadow Price in the hour."""
    rated = resources.select(
        "resource_id",
        "party_id",
        "affiliate_group",
        "area",
        "capability_kw",
        "response_kw_per_min",
        fleet=FLEET,
    )
    return (
        hours.join(rated, on="resource_id")
        .join(binding.with_columns(constrained=True), on=["area", "market", "hour"], how="left")
        .with_columns(pl.col("constrained").fill_null(False))
    )


def verdict() -> pl.Expr:
    """Null where the result turns on data that is lacking."""
    return pl.when(KW > THRESHOLD).then(True).when(MOST_KW <= THRESHOLD).then(False)


def by_constraint(general_mw: Decimal, constrained_mw: Decimal, per_kw: int) -> pl.Expr:
    """`per_kw` is 1 for market data. A calculator given finer figures counts in that many parts of a kW."""
    return (
        pl.when("constrained").then(to_kw(constrained_mw)).otherwise(to_kw(general_mw)).cast(pl.Int64)
        * per_kw
    )


def with_totals(generators: pl.DataFrame, threshold: pl.Expr) -> FleetTest:
    """The general figures apply to a whole fleet, and the constrained ones to its part in a binding area."""
    whole_fleets = generators.with_columns(area=pl.lit(None, pl.String), constrained=False)
    totals = (
        pl.concat([whole_fleets, generators.filter("constrained")])
        .group_by(*FLEET_HOUR, "area", "constrained")
        .agg(
            pl.col("capability_kw").sum(),
            KW.sum(),
            most_kw=pl.when(MOST_KW.is_not_null().all()).then(MOST_KW.sum()),
        )
        .with_columns(threshold=threshold)
        .with_columns(fails=verdict())
    )
    return FleetTest(generators.sort(RESOURCE_HOUR), totals.sort(*FLEET_HOUR, "area"))
