"""The market's own layouts. Importing this package registers them."""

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
