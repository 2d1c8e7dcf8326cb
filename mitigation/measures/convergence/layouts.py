from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, LOAD_ZONE, MARKET_PARTY
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.numbers import Number
from mitigation.market.registry import register
from mitigation.rules.load_shares import LOAD

KIND = "lse_load"
MWH = Number(3, "MWh, to three decimals", least=0, most=100_000)

register(
    Layout(
        "lse-load",
        "LSE load",
        "Each Load Serving Entity's load by zone, and how much of it was scheduled day-ahead. "
        "An hour with no row is missing, not 0 MWh.",
        [
            MARKET_PARTY,
            LOAD_ZONE,
            HOUR_BEGINNING,
            Column(
                "da_mwh",
                MWH,
                "Energy bought or scheduled day-ahead for this load, bilateral schedules included.",
                "380",
                into="da_kwh",
            ),
            Column(
                "actual_mwh",
                MWH,
                "The metered load. Leave it empty until it is known.",
                "402.5",
                into="actual_kwh",
                may_be_empty=True,
            ),
        ],
    ),
    ByDay(KIND, "LSE load", LOAD, ["party_id", "zone", "hour"], is_screened=False),
)
