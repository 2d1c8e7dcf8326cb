import polars as pl

from mitigation.market.layouts.columns import AREA_NAME, ZONE_LETTERS
from mitigation.market.layouts.parties import (
    PARTY,
    ResourceRows,
    resource_days,
    warn_of_corrections,
    with_affiliations,
)
from mitigation.market.models import Resource
from mitigation.market.reading.cells import Choice, Id, Text, YesNo
from mitigation.market.reading.dates import Day
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Number, Share, Whole
from mitigation.market.registry import register
from mitigation.rules.terms import IN_CITY, ZONE_PTIDS

ZONES = Choice(ZONE_PTIDS, also=ZONE_LETTERS)
GROUP = pl.col("affiliate_group")
RATE = Number(3, "MW a minute, to three decimals", least=0, most=100_000)


def _further_rate(which: str, above: str, rate: str) -> list[Column]:
    return [
        Column(
            f"{which}_rate_above_mw",
            Megawatts(least=0),
            f"The output above which its {which} response rate applies.",
            above,
            into=f"{which}_rate_above_kw",
            optional=True,
        ),
        Column(
            f"{which}_rate_mw_per_min", RATE, "That rate.", rate, into=f"{which}_kw_per_min", optional=True
        ),
    ]


def _check_rates(table: Table) -> None:
    for which in ("second", "third"):
        table.refuse(
            pl.col(f"{which}_rate_above_kw").is_null() != pl.col(f"{which}_kw_per_min").is_null(),
            f"{which}_rate_above_mw",
            f"Give both this and {which}_rate_mw_per_min, or neither.",
        )
    second, third = pl.col("second_rate_above_kw"), pl.col("third_rate_above_kw")
    table.refuse(
        third.is_not_null() & (second.is_null() | (third <= second)),
        "third_rate_above_mw",
        "The third rate needs a second one that starts at a lower output.",
    )


def _check(tables: list[Table]) -> None:
    named = pl.concat(table.rows.select(PARTY, GROUP) for table in tables).drop_nulls()
    groups = dict(named.unique("market_party", keep="first").iter_rows())
    for table in tables:
        table.refuse(
            pl.col("roundtrip_efficiency") == 0, "roundtrip_efficiency", "It must be above 0, or left empty."
        )
        table.refuse(
            PARTY.replace_strict(groups, default=None, return_dtype=pl.String) != GROUP,
            "affiliate_group",
            lambda row: f"An earlier row puts {row['market_party']} in another group. It can be in only one.",
        )
        _check_rates(table)
        warn_of_corrections(table)


RESOURCES = register(
    Layout(
        "resources",
        "Resources",
        "Each generator, and the Market Party that answers for it. A party that is not yet known is created.",
        [
            Column(
                "resource_id", Id(), "The id that its bids carry: NYISO's Masked Gen ID.", "10001", into="id"
            ),
            Column("name", Text(), "The name shown on pages and in letters.", "Example Unit 1"),
            Column("market_party", Text(), "The Market Party's name, whoever bids for it.", "Example Power"),
            Column("zone", ZONES, "NYISO's name for the zone, or its letter.", "N.Y.C."),
            Column(
                "capability_mw",
                Megawatts(least=0),
                "The most that it can produce. Reference levels go up to this.",
                "120.5",
                into="capability_kw",
            ),
            Column(
                "affiliate_group",
                Text(),
                "Market Parties in the same group are Affiliates.",
                "Example Holdings",
                optional=True,
            ),
            Column(
                "ptid", Whole(), "Its bus. Without one, the zone's price is used.", "24138", optional=True
            ),
            Column(
                "response_rate_mw_per_min",
                RATE,
                "How fast it can change its output.",
                "2.4",
                into="response_kw_per_min",
                optional=True,
            ),
            *_further_rate("second", "80", "1.8"),
            *_further_rate("third", "110", "0.9"),
            Column(
                "fuel_index",
                Id(),
                "The fuel price that its reference levels follow. Without one, they are not adjusted.",
                "GAS_NYC",
                optional=True,
            ),
            Column(
                "constrained_area", AREA_NAME, "The Constrained Area that it is in.", IN_CITY, optional=True
            ),
            Column(
                "withdrawal_eligible",
                YesNo(),
                "Whether it may bid to withdraw energy, as storage does. Empty means no.",
                "no",
                optional=True,
            ),
            Column(
                "roundtrip_efficiency",
                Share(6, "A share above 0 and up to 1", least=0, most=1),
                "For storage: the share of the energy withdrawn that it can inject again.",
                "0.85",
                optional=True,
            ),
            Column(
                "outside_control_area",
                YesNo(),
                "Whether it is outside the control area and interconnected with another. Empty means no.",
                "no",
                optional=True,
            ),
            Column(
                "internal_controllable_line",
                YesNo(),
                "Whether it is an Internal Controllable Line and not a Generator. Empty means no.",
                "no",
                optional=True,
            ),
            Column(
                "effective_from",
                Day(),
                "The first market day of this Market Party and affiliate group, after a sale. "
                "Without it, the row corrects the record in force today.",
                "2019-12-01",
                optional=True,
            ),
        ],
        check_together=_check,
    ),
    ResourceRows(
        Resource, "Resources", ["id"], prepare=with_affiliations, days=resource_days, is_screened=True
    ),
)
