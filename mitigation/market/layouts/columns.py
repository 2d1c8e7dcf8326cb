"""Columns that several of our layouts share."""

from mitigation.market.reading.cells import Choice, Id, Text
from mitigation.market.reading.dates import Instant
from mitigation.market.reading.layout import Column
from mitigation.rules.terms import IN_CITY, LOAD_ZONES, Market

MARKETS = Choice(Market, also={"DAM": "DA", "HAM": "RT", "RTM": "RT"})
AREA_NAME = Text(50, spellings=[IN_CITY])
_LETTERS = dict(zip("ABCDEFGHIJK", LOAD_ZONES, strict=True))
ZONE_LETTERS = _LETTERS | {f"Zone {letter}": zone for letter, zone in _LETTERS.items()}

MARKET_PARTY = Column(
    "market_party",
    Text(),
    "Its name. A new one creates the party, unless it is very like one that is known.",
    "Example Power",
)
LOAD_ZONE = Column(
    "zone", Choice(LOAD_ZONES, also=ZONE_LETTERS), "NYISO's name for the load zone, or its letter.", "N.Y.C."
)
RESOURCE_ID = Column("resource_id", Id(), "The resource's id, as in the resource list.", "10001")
MARKET = Column("market", MARKETS, "Day-ahead or real-time.", "RT")
AREA = Column("area", AREA_NAME, "The Constrained Area, as in the resource list.", IN_CITY)
HOUR_BEGINNING = Column(
    "hour_beginning",
    Instant(on_the_hour=True),
    "The start of the hour. Eastern time, unless it has an offset.",
    "2019-12-19T14:00:00-05:00",
    into="hour",
)
