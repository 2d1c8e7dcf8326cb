"""The price that applies to a resource."""

import polars as pl


def with_lbmp(hours: pl.LazyFrame, resources: pl.DataFrame, prices: pl.DataFrame) -> pl.LazyFrame:
    """Add `lbmp` and `congestion` at the resource's bus, or in its zone where the bus has no price."""

    def held_at(place: str) -> pl.LazyFrame:
        at_a_resource = pl.col("ptid").is_in(resources[place].implode())
        return prices.lazy().select("market", "hour", "ptid", "lbmp", "congestion").filter(at_a_resource)

    in_zone = held_at("zone_ptid").rename(
        {"ptid": "zone_ptid", "lbmp": "zone_lbmp", "congestion": "zone_congestion"}
    )
    at_bus = pl.col("lbmp").is_not_null()
    return (
        hours.join(resources.lazy().select("resource_id", "ptid", "zone_ptid"), on="resource_id")
        .join(held_at("ptid"), on=["market", "hour", "ptid"], how="left")
        .join(in_zone, on=["market", "hour", "zone_ptid"], how="left")
        .with_columns(
            lbmp=pl.when(at_bus).then("lbmp").otherwise("zone_lbmp"),
            congestion=pl.when(at_bus).then("congestion").otherwise("zone_congestion"),
        )
        .drop("ptid", "zone_ptid", "zone_lbmp", "zone_congestion")
    )
