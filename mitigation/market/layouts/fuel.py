import polars as pl

from mitigation.market.keeping import InRows
from mitigation.market.models import FuelPrice
from mitigation.market.reading.cells import Id
from mitigation.market.reading.dates import Day
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Number
from mitigation.market.registry import register


def _checked(table: Table) -> pl.DataFrame:
    cause = "The price must be above zero, because past bids are scaled by the ratio of two prices."
    table.refuse(pl.col("microdollars") <= 0, "price", cause)
    return table.rows


FUEL_PRICES = register(
    Layout(
        "fuel-prices",
        "Fuel prices",
        "The indices by which reference levels are adjusted. A price holds until the index's next date.",
        [
            Column("date", Day(), "The first day on which the price holds.", "2019-12-17", into="day"),
            Column("fuel_index", Id(), "The index's name, as in the resource list.", "GAS_NYC"),
            Column(
                "price",
                Number(6, "Dollars, to six decimals", most=100_000),
                "Above zero, and in the same unit throughout an index, such as $/MMBtu.",
                "4.43",
                into="microdollars",
            ),
        ],
        finish=_checked,
    ),
    InRows(FuelPrice, "Fuel prices", ["fuel_index", "day"]),
)
