"""Generators' outages and derates, and how transmission facilities were operated."""

from decimal import ROUND_UP

import polars as pl

from mitigation.market.keeping import InRows
from mitigation.market.layouts.areas import check_order, days_touched
from mitigation.market.layouts.columns import RESOURCE_ID
from mitigation.market.layouts.parties import with_parties
from mitigation.market.reading.cells import Choice, Text, YesNo
from mitigation.market.reading.dates import Instant
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Number
from mitigation.market.registry import register
from mitigation.rules.outages import OutageKind
from mitigation.screens.models import Outage, TransmissionOperation

START = Column("start", Instant(), "Eastern time, unless it has an offset.", "2019-12-19T06:00:00-05:00")
END = Column(
    "end",
    Instant(),
    "The first moment after it. Import it again if that changes.",
    "2019-12-19T18:30:00-05:00",
)


def _checked(table: Table) -> pl.DataFrame:
    check_order(table)
    return table.rows


OUTAGES = register(
    Layout(
        "outages",
        "Outages and derates",
        "Capability that was out of service (Section 23.3.1.1.2). Import the whole fleet's: on a day with any row, "
        "MW that were not bid and have no excuse here count as withheld.",
        [
            RESOURCE_ID,
            Column(
                "outage_type",
                Choice(OutageKind),
                "Write maintenance only for work on the ISO's maintenance schedule.",
                "forced",
                into="kind",
            ),
            START,
            END,
            Column(
                "unavailable_mw",
                Megawatts(least=0),
                "The MW lost. Rows in force together add up. Write 0 to withdraw a row, or for a day with none.",
                "40",
                into="kw",
            ),
            Column(
                "verified",
                YesNo(),
                "Whether the ISO has verified the forced outage or accepted the derate. Empty is no.",
                "no",
                optional=True,
            ),
            Column("cause", Text(), "The cause that was reported.", "Boiler tube leak", optional=True),
        ],
        finish=_checked,
    ),
    InRows(
        Outage, "Outages and derates", ["resource_id", "kind", "start"], days=days_touched, is_screened=True
    ),
)

TRANSMISSION_OPERATIONS = register(
    Layout(
        "transmission-operations",
        "Transmission operations",
        "The ISO's instructions for transmission facilities, and whether they were followed (Section 23.3.1.1.3).",
        [
            Column("facility", Text(), "The line, transformer or other facility.", "Example 345 kV Line 1"),
            Column(
                "market_party",
                Text(),
                "Who operates it. A new name creates the party, unless it is very like one that is known.",
                "Example Power",
            ),
            START,
            END,
            Column("instruction", Text(), "What the ISO instructed.", "Return to service"),
            Column("followed", YesNo(), "Whether it was operated as instructed.", "no"),
            Column(
                "shadow_price",
                Number(6, "Dollars, to six decimals", least=0, rounding=ROUND_UP),
                "That of the constraint which its operation caused or added to. Write 0 if there was none.",
                "12.40",
                into="shadow_microdollars",
            ),
            Column(
                "outage",
                Choice([OutageKind.FORCED, OutageKind.MAINTENANCE]),
                "If it was on a forced outage, or out on the ISO's maintenance schedule.",
                "forced",
                optional=True,
            ),
            Column(
                "lost_mw",
                Megawatts(least=0),
                "The transfer capability lost.",
                "150",
                into="kw",
                optional=True,
            ),
        ],
        finish=_checked,
    ),
    InRows(
        TransmissionOperation,
        "Transmission operations",
        ["facility", "start"],
        prepare=with_parties,
        days=days_touched,
        is_screened=True,
    ),
)
