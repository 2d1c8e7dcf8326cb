"""Whether conduct raised a Market Party's guarantee payments enough to be mitigated (23.3.2.1.2)."""

from collections.abc import Collection
from decimal import Decimal

import polars as pl

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import percent_of

SECTION = "23.3.2.1.2"


def impact_threshold(at_reference: pl.Expr, constrained_area: pl.Expr, parameters: Parameters) -> pl.Expr:
    """The highest payment with no impact. Over a payment of nothing, any payment is one."""
    return at_reference + (
        pl.when(constrained_area)
        .then(percent_of(at_reference, parameters.guarantee_constrained_percent))
        .otherwise(percent_of(at_reference, parameters.guarantee_increase_percent))
    )


def section_205_threshold(at_reference: pl.Expr, parameters: Parameters) -> pl.Expr:
    """23.3.2.3.2."""
    return at_reference + percent_of(at_reference, parameters.section_205_guarantee_percent)


def guarantee_impact(
    guarantees: pl.DataFrame, resources: pl.DataFrame, parameters: Parameters, unknown: Collection[str] = ()
) -> pl.DataFrame:
    """Each resource with the total that it is tested in. `adjustment` is zero unless it is mitigated.

    `left_out` counts the resources that belong in that total, but whose guarantee is `unknown`.
    """
    total = ["resource_id"] if parameters.guarantee_by_resource else ["party_id", "constrained_area"]
    located = resources.select(
        "resource_id", "party_id", constrained_area=pl.col("area").is_not_null()
    ).with_columns(left_out=pl.col("resource_id").is_in(list(unknown)).sum().over(total))
    return (
        guarantees.join(located, on="resource_id")
        .with_columns(
            total_as_bid=pl.col("as_bid").sum().over(total),
            total_mitigated=pl.col("mitigated").sum().over(total),
            resources_in_total=pl.len().over(total),
        )
        .with_columns(
            threshold=impact_threshold(pl.col("total_mitigated"), pl.col("constrained_area"), parameters)
        )
        .with_columns(impact=pl.col("total_as_bid") > pl.col("threshold"))
        .with_columns(adjustment=pl.when("impact").then(pl.col("as_bid") - pl.col("mitigated")).otherwise(0))
        .sort("resource_id")
    )


def explain_impact(
    as_bid: int | Decimal,
    at_reference: int | Decimal,
    threshold: int | Decimal,
    constrained_area: bool,
    parameters: Parameters,
) -> list[TraceStep]:
    percent = (
        parameters.guarantee_constrained_percent
        if constrained_area
        else parameters.guarantee_increase_percent
    )
    place = "In" if constrained_area else "Outside"
    verdict = (
        "exceeds it: there is an impact" if as_bid > threshold else "does not exceed it: there is no impact"
    )
    return [
        TraceStep(
            SECTION,
            f"{place} a Constrained Area the threshold is {wording.money(at_reference)} at default bids "
            f"+ {wording.number(percent)}% = {wording.money(threshold)}.",
        ),
        TraceStep(SECTION, f"{wording.money(as_bid)} as bid {verdict}."),
    ]
