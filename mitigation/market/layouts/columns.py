"""Columns that several of our layouts share."""

from mitigation.market.reading.cells import Choice, Id, Text
from mitigation.market.reading.dates import Instant
from mitigation.market.reading.layout import Column
from mitigation.rules.terms import IN_CITY, Market

MARKETS = Choice(Market, also={"DAM": "DA", "HAM": "RT", "RTM": "RT"})
AREA_NAME = Text(50, spellings=[IN_CITY])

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
