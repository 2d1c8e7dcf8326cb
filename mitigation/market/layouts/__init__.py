"""The market's own layouts. Importing this package registers them."""

from mitigation.market.layouts import areas, bids, fuel, prices, resources, schedules

__all__ = ["areas", "bids", "fuel", "prices", "resources", "schedules"]
