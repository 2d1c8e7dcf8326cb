"""The largest figures that can be imported or entered do not wrap around in 64 bits."""

import polars as pl

from mitigation.rules.entered_levels import COSTS, costed
from mitigation.rules.fuel import fuel_adjusted
from tests.markets import DAY


def test_a_fuel_adjustment():
    key = {"resource_id": "A", "market": "RT", "day": DAY}
    bids = pl.LazyFrame([key | {"price": price} for price in (10**11, -(10**11) - 1)])
    indices = pl.DataFrame([key | {"index_now": 75_000_000, "index_then": 50_000_000}])
    assert fuel_adjusted(bids, indices).collect()["adjusted"].to_list() == [15 * 10**10, -15 * 10**10 - 2]


def test_a_cost_based_level():
    entry = {"resource_id": "A", "heat_rate": 99_000_000, "emissions_rate": 0, "allowance_price": 0}
    fuel = pl.DataFrame({"resource_id": ["A"], "market": "RT", "submitted": [None], "microdollars": [10**11]})
    assert costed(pl.DataFrame([entry], COSTS), fuel)["level"].item() == 99_000 * 100_000 * 100
