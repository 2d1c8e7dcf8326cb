"""Conduct that meets only the Section 205 thresholds (23.3.2.3)."""

import polars as pl

from mitigation.rules import guarantees, section_205
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import CONDUCT_HOUR
from mitigation.rules.terms import Market
from mitigation.screens.engine import guarantee, impact
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "section_205"
RESOURCE_MARKET = ["resource_id", "market"]


def stage(inputs: Inputs, tables: Tables) -> Staged:
    departing = _departing(inputs, tables)
    justified = inputs.excused_bids.with_columns(conduct=impact.ECONOMIC)
    estimates = impact.estimate_for_bids(inputs, tables, departing)
    prices = (
        impact.tested_effects(
            inputs, inputs.sensitivities.join(justified, on=CONDUCT_HOUR, how="anti"), estimates
        )
        .filter("section_205")
        .join(tables["impact"], on=CONDUCT_HOUR, how="anti", maintain_order="left")
    )
    payments = pl.concat(_raised_guarantees(inputs, tables, departing, market) for market in Market)

    label = (
        pl.when("is_estimate")
        .then(pl.lit("Guarantee raised (estimate)"))
        .otherwise(pl.lit("Guarantee raised"))
    )
    by_payment = payments.select(
        *RESOURCE_MARKET, "hours", extent=label, amount=pl.col("as_bid") - pl.col("mitigated")
    )
    findings = (
        impact.price_findings(prices)
        .join(by_payment, on=RESOURCE_MARKET, how="full", coalesce=True)
        .select(
            *RESOURCE_MARKET,
            "amount",
            kind=pl.lit(KIND),
            hours=pl.max_horizontal("hours", "hours_right"),
            extent=pl.concat_str("extent", "extent_right", separator=". ", ignore_nulls=True),
        )
        .join(inputs.resources, on="resource_id", how="semi")
    )
    flagged = departing.join(findings, on=RESOURCE_MARKET, how="semi", maintain_order="left")
    return Staged(
        {f"{KIND}_bids": flagged, f"{KIND}_prices": prices, f"{KIND}_guarantees": payments}, [findings]
    )


def _departing(inputs: Inputs, tables: Tables) -> pl.DataFrame:
    starting = pl.concat(hours.filter(pl.col("starts") > 0) for hours in inputs.guaranteed_hours.values())
    starts = tables["start_up_conduct"].join(starting, on=RESOURCE_HOUR, how="semi")
    departing = [
        section_205.departing_bids(tables["conduct"], inputs.parameters),
        section_205.departing_start_ups(starts, inputs.parameters),
    ]
    return pl.concat(departing).join(inputs.excused_bids, on=guarantee.BID, how="anti").sort(guarantee.BID)


def _raised_guarantees(
    inputs: Inputs, tables: Tables, departing: pl.DataFrame, market: Market
) -> pl.DataFrame:
    hours, parameters = inputs.guaranteed_hours[market], inputs.parameters
    costs = guarantees.hourly_costs(
        hours, departing, tables["levels"], tables["start_up_conduct"], inputs.resources, parameters
    )
    estimated = guarantees.daily_guarantees(costs, inputs.ancillary_revenue)
    # A settlement's fall belongs to the bids that failed, or were justified, if the resource has any.
    explained = pl.concat([tables["failing_bids"].select(guarantee.BID), inputs.excused_bids]).filter(
        market=market.value
    )
    settled = guarantee.settled_bids(inputs, market)
    amounts = guarantees.with_settlements(
        estimated, estimated, settled, settled.join(explained, on="resource_id", how="anti")
    )
    counted = costs.join(departing, on=RESOURCE_HOUR, how="semi").group_by("resource_id").len("hours")
    return (
        section_205.raised_guarantees(amounts, inputs.resources, parameters)
        .join(counted, on="resource_id", how="left", maintain_order="left")
        .with_columns(pl.col("hours").fill_null(0), market=pl.lit(market.value))
    )
