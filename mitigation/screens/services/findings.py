"""The findings that a run's tables hold."""

import polars as pl

from mitigation.rules import guarantees
from mitigation.rules.terms import Market
from mitigation.screens.models import Finding, Run

HOURS = pl.col("hour").n_unique()


def findings_of(run: Run, tables: dict[str, pl.DataFrame], resources: pl.DataFrame) -> list[Finding]:
    found = {
        Finding.Kind.ECONOMIC_WITHHOLDING: _economic_withholding(tables),
        Finding.Kind.GUARANTEE_IMPACT: _guarantee_impact(tables),
    }
    parties = resources.select("resource_id", "party_id")
    return [
        Finding(run=run, kind=kind, **row)
        for kind, rows in found.items()
        for row in rows.join(parties, on="resource_id").sort(pl.all()).iter_rows(named=True)
    ]


def _economic_withholding(tables: dict[str, pl.DataFrame]) -> pl.DataFrame:
    return (
        tables["conduct"]
        .filter("fails")
        .group_by("resource_id", "market", "component")
        .agg(hours=HOURS, largest_excess=(pl.col("price") - pl.col("threshold")).max())
    )


def _guarantee_impact(tables: dict[str, pl.DataFrame]) -> pl.DataFrame:
    hours = guarantees.mitigated_bids(tables["guarantee_costs"]).group_by("resource_id").agg(hours=HOURS)
    return (
        tables["guarantee_impact"]
        .filter(pl.col("adjustment") > 0)
        .join(hours, on="resource_id")
        .select("resource_id", "hours", "adjustment", market=pl.lit(Market.RT.value))
    )
