import polars as pl

from mitigation.market.keeping import UntilTheNext
from mitigation.market.models import FuelPrice
from mitigation.market.reading.cells import Id
from mitigation.market.reading.dates import Day
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Number
from mitigation.market.reading.problems import LINE
from mitigation.market.registry import register

PRICE = Number(6, "Dollars, to six decimals", most=100_000)
NOT_ABOVE_ZERO = "The price must be above zero, because past bids are scaled by the ratio of two prices."
GAS_INDICES = ("NG_A2E", "NG_F2I", "NG_J", "NG_K")
WEEKLY_INDICES = (*GAS_INDICES, "FO2_UPNY", "FO2_DSNY", "FO6_UPNY", "FO6_DSNY", "coal_NY")


def _checked(table: Table) -> pl.DataFrame:
    table.refuse(pl.col("microdollars") <= 0, "price", NOT_ABOVE_ZERO)
    return table.rows


def _a_row_for_each_index(table: Table) -> pl.DataFrame:
    for index in WEEKLY_INDICES:
        table.refuse(pl.col(index) <= 0, index, NOT_ABOVE_ZERO)
    prices = table.rows.unpivot(
        list(WEEKLY_INDICES), index=["day", LINE], variable_name="fuel_index", value_name="microdollars"
    )
    return prices.drop_nulls().sort(LINE, maintain_order=True)


KEEPER = UntilTheNext(FuelPrice, "Fuel prices", ["fuel_index", "day"], is_screened=True, is_history=True)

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
                PRICE,
                "Above zero, and in the same unit throughout an index, such as $/MMBtu.",
                "4.43",
                into="microdollars",
            ),
        ],
        finish=_checked,
    ),
    KEEPER,
)
register(
    Layout(
        "weekly-fuel-prices",
        "Weekly fuel prices",
        "NYgrid's fuelPriceWeekly file. Each column is a fuel index, which the resource list names by its heading.",
        [
            Column("TimeStamp", Day(), example="12/17/2019", into="day"),
            *(
                Column(index, PRICE, example="4.43", optional=index not in GAS_INDICES)
                for index in WEEKLY_INDICES
            ),
        ],
        finish=_a_row_for_each_index,
        published_header=("TimeStamp", *WEEKLY_INDICES),
    ),
    KEEPER,
)
