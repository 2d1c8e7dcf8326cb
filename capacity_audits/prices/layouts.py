"""The files in which each month's ICAP Spot Market Auction arrives."""

from dataclasses import replace
from datetime import timedelta
from functools import partial

import polars as pl

from capacity_audits.models import prices as models
from mitigation.market.changes import Span
from mitigation.market.keeping import InRows
from mitigation.market.layouts.columns import RESOURCE_ID
from mitigation.market.layouts.parties import with_parties
from mitigation.market.reading.cells import Choice, Id, Text
from mitigation.market.reading.dates import Month
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Number, Percent
from mitigation.market.reading.problems import Row
from mitigation.market.registry import register
from mitigation.rules.capacity_effect import month_after
from mitigation.rules.capacity_zones import PARENT, CapacityZone

MW = Megawatts(least=0)
PRICE = Number(2, "Dollars per kW-month, to the cent", least=0, most=10_000)
MONTH = Column("month", Month(), "The month that the auction bought capacity for.", "2025-07")
ZONE = Column("capacity_zone", Choice(CapacityZone), "The capacity zone.", "NYC", into="zone")
MITIGATED_ZONE = replace(ZONE, cell=Choice(tuple(PARENT)), help="The Mitigated Capacity Zone.")
_NEW_PARTY = "A new name creates the party, unless it is very like one that is known."


def _curves(table: Table) -> pl.DataFrame:
    flat = pl.col("zero_crossing_kw") <= pl.col("requirement_kw")
    table.refuse(flat, "zero_crossing_mw", "The zero crossing must be above the requirement.")
    table.refuse(pl.col("reference") == 0, "reference_price", "The reference price must be above zero.")
    table.refuse(
        pl.col("maximum") < pl.col("reference"), "maximum_price", "This is below the reference price."
    )
    return table.rows


def _offers(table: Table) -> pl.DataFrame:
    table.refuse(
        pl.col("cleared_kw") > pl.col("offered_kw"), "awarded_mw", "More was awarded than was offered."
    )
    return table.rows


def _reruns(table: Table) -> pl.DataFrame:
    cause = "The price with the withheld UCAP is the higher one. Are the two prices swapped?"
    table.refuse(pl.col("included") > pl.col("without"), "price_with", cause)
    return table.rows


def _days_of_month(row: Row) -> Span:
    return Span(row["month"], month_after(row["month"]) - timedelta(days=1))


MonthlyRows = partial(InRows, days=_days_of_month)


def _controlled(table: Table) -> pl.DataFrame:
    table.refuse(
        pl.col("ucap_kw") > pl.col("icap_kw"), "ucap_mw", "This is more than the Installed Capacity."
    )
    return table.rows


CURVES = register(
    Layout(
        "capacity-demand-curves",
        "Capacity demand curves",
        "Each zone's ICAP Demand Curve for a month, in UCAP terms.",
        [
            MONTH,
            ZONE,
            Column("requirement_mw", MW, "The zone's UCAP requirement.", "8000", into="requirement_kw"),
            Column("zero_crossing_mw", MW, "Where the price reaches zero.", "9440", into="zero_crossing_kw"),
            Column("reference_price", PRICE, "The price at the requirement.", "24.00", into="reference"),
            Column("maximum_price", PRICE, "The cap on the price.", "60.00", into="maximum"),
        ],
        finish=_curves,
    ),
    MonthlyRows(models.DemandCurve, "Capacity demand curves", ["month", "zone"]),
)
SUPPLY = register(
    Layout(
        "capacity-supply",
        "Cleared capacity supply",
        "The UCAP that cleared in each zone for a month, with that of the zones inside it.",
        [
            MONTH,
            ZONE,
            Column("supply_mw", MW, "All UCAP counted toward the zone's curve.", "8700", into="kw"),
        ],
    ),
    MonthlyRows(models.ClearedSupply, "Cleared capacity supply", ["month", "zone"]),
)
OFFERS = register(
    Layout(
        "capacity-offers",
        "Capacity spot offers",
        "Priced offers into the ICAP Spot Market Auction, where they are known. Other supply takes any price.",
        [
            MONTH,
            replace(ZONE, help="The innermost capacity zone that holds the capacity."),
            Column("offer_id", Id(), "Tells the month's offers apart.", "S-104", into="reference"),
            Column("offered_mw", MW, "The UCAP offered.", "50", into="offered_kw"),
            Column("offer_price", PRICE, "The least that it would take.", "11.50", into="price"),
            Column("awarded_mw", MW, "How much of it is in the cleared supply.", "50", into="cleared_kw"),
        ],
        finish=_offers,
    ),
    MonthlyRows(models.SpotOffer, "Capacity spot offers", ["month", "reference"]),
)
RERUNS = register(
    Layout(
        "capacity-reruns",
        "Capacity auction re-runs",
        "The ISO's own prices without and with a resource's withheld UCAP. They prevail over the curves.",
        [
            MONTH,
            MITIGATED_ZONE,
            RESOURCE_ID,
            Column(
                "withheld_mw", MW, "The UCAP that the re-run moved, as in the case.", "42", into="withheld_kw"
            ),
            Column("price_without", PRICE, "The price without the withheld UCAP.", "12.33", into="without"),
            Column("price_with", PRICE, "The price with it.", "11.63", into="included"),
        ],
        finish=_reruns,
    ),
    MonthlyRows(
        models.RerunPrice, "Capacity auction re-runs", ["month", "resource_id", "withheld_kw", "zone"]
    ),
)
CONTROL = register(
    Layout(
        "capacity-control",
        "Capacity under Control",
        "The MW of each resource that a Market Party Controls in a month. Leave withheld MW out. Write 0 where "
        "it Controls none of a resource that it bids.",
        [
            MONTH,
            Column(
                "controlled_by",
                Text(),
                f"The Market Party. {_NEW_PARTY}",
                "Example Power",
                into="market_party",
            ),
            RESOURCE_ID,
            Column("icap_mw", MW, "Its Installed Capacity under that Control.", "180", into="icap_kw"),
            Column(
                "ucap_mw",
                MW,
                "Needed only if the parameters count UCAP.",
                "171",
                into="ucap_kw",
                optional=True,
            ),
        ],
        finish=_controlled,
    ),
    MonthlyRows(
        models.ControlledCapacity,
        "Capacity under Control",
        ["month", "party_id", "resource_id"],
        prepare=with_parties,
    ),
)
SHARES = register(
    Layout(
        "capacity-load-shares",
        "Capacity load shares",
        "Each Load Serving Entity's share of a zone's Load for a month. A zone's shares add up to 100, and those "
        "of G-J take in New York City.",
        [
            MONTH,
            MITIGATED_ZONE,
            Column(
                "lse", Text(), f"The Load Serving Entity. {_NEW_PARTY}", "Example Retail", into="market_party"
            ),
            Column(
                "share_percent",
                Percent(6, "Percent, to six decimals", least=0, most=100),
                "For 31.5%, write 31.5.",
                "31.5",
                into="percent",
            ),
        ],
    ),
    MonthlyRows(
        models.LoadShare, "Capacity load shares", ["month", "zone", "party_id"], prepare=with_parties
    ),
)
