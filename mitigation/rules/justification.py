"""Bids that the ISO has accepted as competitive, up to a price (23.3.3.1)."""

import polars as pl

from mitigation.rules import components
from mitigation.rules.bid_curves import offers
from mitigation.rules.bidding import Bidding, other_offers
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component

BID = [*RESOURCE_HOUR, "component"]
# Those that can be accepted up to a price. A spread follows from other bids.
PRICED = [each for each in components.WITH_LEVELS if each not in components.NOT_IN_DOLLARS]


def within_price(
    justified: pl.DataFrame, bidding: Bidding, resources: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """Leave out each hour's bid that has any part above its `highest_price`. A null one is no limit."""
    start_ups = bidding.start_ups.lazy().with_columns(
        component=pl.lit(Component.START_UP.value), price="cost"
    )
    offered = (
        offers(bidding.bids.lazy(), parameters),
        other_offers(bidding, resources, parameters),
        start_ups,
    )
    dearest = pl.concat(each.select(*BID, "price") for each in offered).group_by(BID).max()
    is_above = pl.col("price") > pl.col("highest_price")
    return (
        justified.join(dearest.collect(), on=BID, how="left").filter(~is_above.fill_null(False)).drop("price")
    )


def limit_in_words(component: str, highest_price: int | None) -> str:
    if highest_price is None:
        return "at any price" if component in PRICED else "with no limit"
    return (
        f"up to {components.written(highest_price, component)}{components.UNITS[component].removeprefix('$')}"
    )
