"""Conduct below the conduct thresholds whose effect calls for a filing with the Commission (23.3.2.3)."""

import polars as pl

from mitigation.rules.default_bids import IS_ENERGY, IS_MIN_GEN
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.guarantee_impact import section_205_threshold
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.rules.units import percent_of, to_cents

BID = [*RESOURCE_HOUR, "component"]
PRICE, REFERENCE = pl.col("price"), pl.col("reference")


def _departs(parameters: Parameters) -> pl.Expr:
    return ~pl.col("fails") & (
        REFERENCE + percent_of(REFERENCE, parameters.section_205_departure_percent) < PRICE
    )


def departing_bids(conduct: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """Bids that pass the conduct test yet depart significantly from their levels, each by its furthest block."""
    return (
        conduct.filter(
            IS_ENERGY | IS_MIN_GEN,
            to_cents(parameters.energy_exempt_below) <= PRICE,
            _departs(parameters),
        )
        .join(conduct.filter("fails"), on=BID, how="anti")
        .sort(*BID, PRICE - REFERENCE, "from_kw")
        .unique(BID, keep="last", maintain_order=True)
        .select(*BID, "price", "reference", "threshold")
    )


def departing_start_ups(starts: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """The same, of the start-up bids that a guarantee pays."""
    return starts.filter(_departs(parameters)).select(
        *RESOURCE_HOUR, pl.lit(Component.START_UP.value).alias("component"), "price", "reference", "threshold"
    )


def raised_guarantees(amounts: pl.DataFrame, resources: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """23.3.2.3.2: each resource that adds to a party's day whose total rose beyond the threshold."""
    return (
        amounts.join(resources.select("resource_id", "party_id"), on="resource_id")
        .with_columns(pl.col("as_bid", "mitigated").sum().over("party_id").name.prefix("total_"))
        .with_columns(threshold=section_205_threshold(pl.col("total_mitigated"), parameters))
        .filter(pl.col("total_as_bid") > pl.col("threshold"), pl.col("as_bid") > pl.col("mitigated"))
        .sort("resource_id")
    )
