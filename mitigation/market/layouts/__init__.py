"""The market's own layouts, registered together and first: the rows of others name its resources."""

from mitigation.market.layouts import (
    areas,
    bid_components,
    bids,
    fuel,
    generators,
    prices,
    resources,
    schedules,
    zonal,
)

__all__ = [
    "areas",
    "bid_components",
    "bids",
    "fuel",
    "generators",
    "prices",
    "resources",
    "schedules",
    "zonal",
]
