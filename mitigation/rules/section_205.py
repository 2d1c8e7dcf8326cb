"""Conduct below the conduct thresholds whose effect calls for a filing with the Commission (23.3.2.3)."""

import polars as pl

from mitigation.rules.default_bids import IS_ENERGY, IS_MIN_GEN
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.guarantee_impact import section_205_threshold
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import percent_of, to_cents


def departing_bids(conduct: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """Bids that pass the conduct test yet depart significantly from their levels, each by its furthest block."""
    price, reference, key = pl.col("price"), pl.col("reference"), [*RESOURCE_HOUR, "component"]
    return (
        conduct.filter(
            IS_ENERGY | IS_MIN_GEN,
            ~pl.col("fails"),
            price >= to_cents(parameters.energy_exempt_below),
            price > reference + percent_of(reference, parameters.section_205_departure_percent),
        )
        .join(conduct.filter("fails"), on=key, how="anti")
        .sort(*key, price - reference, "from_kw")
        .unique(key, keep="last", maintain_order=True)
        .select(*key, "price", "reference", "threshold")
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
