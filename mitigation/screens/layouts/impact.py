"""What the ISO's own market and settlement runs say about the effect of conduct (23.3.2.2.1)."""

import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, MARKET, RESOURCE_ID
from mitigation.market.reading.cells import Choice, Text
from mitigation.market.reading.dates import Day
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Money
from mitigation.market.registry import register
from mitigation.rules import impact_frames
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import CONDUCT_HOUR, Conduct, Product, Source
from mitigation.rules.terms import Market

SENSITIVITIES, SETTLEMENTS, ANCILLARY_REVENUE = "sensitivities", "guarantee_settlements", "ancillary_revenue"
TRANSMISSION_SENSITIVITIES = "transmission_sensitivities"

CONDUCT = Column(
    "conduct",
    Choice(conduct for conduct in Conduct if conduct is not Conduct.TRANSMISSION_WITHHOLDING),
    "What the run took away. Empty is economic_withholding: the bids were put at their reference levels.",
    Conduct.ECONOMIC_WITHHOLDING.value,
    optional=True,
)
USUAL_CONDUCT = pl.col("conduct").fill_null(Conduct.ECONOMIC_WITHHOLDING.value)
USUAL_PRICE = [pl.col("product").fill_null(Product.ENERGY.value), pl.col("location").fill_null("")]


def _results(*models: Source) -> list[Column]:
    return [
        Column("model", Choice(models), "The model that was run.", "rtc", into="source"),
        Column("price_as_bid", Money(), "The hourly price with the conduct.", "182.40", into="as_bid"),
        Column("price_at_reference", Money(), "The same price without it.", "48.15", into="at_reference"),
        Column("product", Choice(Product), "Which price. Empty is energy.", "energy", optional=True),
        Column("location", Text(100), "Where the price was taken.", "N.Y.C.", optional=True),
    ]


def _checked_results(table: Table) -> pl.DataFrame:
    table.refuse(
        (pl.col("source") == Source.SCUC.value) != (pl.col("market") == Market.DA.value),
        "model",
        "SCUC is the day-ahead model, and RTC and RTD are the real-time ones.",
    )
    return table.rows.with_columns(USUAL_CONDUCT, *USUAL_PRICE)


register(
    Layout(
        "sensitivities",
        "Price sensitivities",
        "An hour's price with and without a resource's conduct. It takes the place of our estimate.",
        [RESOURCE_ID, MARKET, HOUR_BEGINNING, *_results(Source.SCUC, Source.RTC, Source.RTD), CONDUCT],
        finish=_checked_results,
    ),
    ByDay(
        SENSITIVITIES,
        "Price sensitivities",
        impact_frames.SENSITIVITIES,
        [*CONDUCT_HOUR, "product", "location"],
        part=pl.col("market"),
    ),
)

register(
    Layout(
        "transmission-sensitivities",
        "Transmission sensitivities",
        "An hour's real-time price as it was, and with a transmission facility operated as instructed.",
        [
            Column("facility", Text(), "As in the transmission operations.", "Example 345 kV Line 1"),
            HOUR_BEGINNING,
            *_results(Source.RTC, Source.RTD),
        ],
        finish=lambda table: table.rows.with_columns(
            *USUAL_PRICE,
            conduct=pl.lit(Conduct.TRANSMISSION_WITHHOLDING.value),
            market=pl.lit(Market.RT.value),
        ),
    ),
    ByDay(
        TRANSMISSION_SENSITIVITIES,
        "Transmission sensitivities",
        impact_frames.SENSITIVITIES.to_frame().rename({"resource_id": "facility"}).schema,
        ["facility", "hour", "product", "location"],
    ),
)

register(
    Layout(
        "guarantee-settlements",
        "Guarantee settlements",
        "A resource's guarantee payment for a day, from the settlement system. It takes the place of our estimate.",
        [
            RESOURCE_ID,
            MARKET,
            Column("market_day", Day(), "The market day.", "2019-12-19", into="day"),
            Column(
                "guarantee_as_bid", Money(least=0), "The payment with the conduct.", "8400.00", into="as_bid"
            ),
            Column(
                "guarantee_at_reference",
                Money(least=0),
                "The payment with every failing bid replaced, before any justification or consultation.",
                "1250.00",
                into="at_reference",
            ),
            CONDUCT,
        ],
        finish=lambda table: table.rows.with_columns(USUAL_CONDUCT),
    ),
    ByDay(
        SETTLEMENTS,
        "Guarantee settlements",
        impact_frames.SETTLEMENTS,
        ["conduct", "resource_id", "market", "day"],
        day=pl.col("day"),
        part=pl.col("market"),
    ),
)

register(
    Layout(
        "ancillary-revenue",
        "Ancillary revenue",
        "Net revenue from reserves and regulation, which lowers a guarantee payment.",
        [
            RESOURCE_ID,
            MARKET,
            HOUR_BEGINNING,
            Column("net_ancillary_revenue", Money(), "Revenue less bid cost.", "140.00", into="net_revenue"),
        ],
    ),
    ByDay(
        ANCILLARY_REVENUE,
        "Ancillary revenue",
        impact_frames.ANCILLARY_REVENUE,
        RESOURCE_HOUR,
        part=pl.col("market"),
    ),
)
