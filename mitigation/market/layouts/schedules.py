import polars as pl

from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, MARKET, RESOURCE_ID
from mitigation.market.models import DataKind
from mitigation.market.reading.cells import Choice
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.numbers import Megawatts, Whole
from mitigation.market.registry import register
from mitigation.rules import frames
from mitigation.rules.terms import Commitment

SCHEDULES = register(
    Layout(
        "schedules",
        "Schedules",
        "What each resource was scheduled to produce. On a day with schedules, an hour with no row is 0 MW.",
        [
            RESOURCE_ID,
            MARKET,
            HOUR_BEGINNING,
            Column("scheduled_mw", Megawatts(), "Below zero for a withdrawal.", "85", into="scheduled_kw"),
            Column(
                "commitment",
                Choice(Commitment),
                "Why it ran. carry_over is the rest of the previous day's minimum run.",
                "economic",
            ),
            Column(
                "actual_mw",
                Megawatts(),
                "The hour's metered output.",
                "84.2",
                into="actual_kw",
                optional=True,
            ),
            Column("starts", Whole(most=60), "How many times it started in the hour.", "1", optional=True),
        ],
    ),
    ByDay(
        DataKind.SCHEDULES,
        DataKind.SCHEDULES.label,
        frames.SCHEDULES,
        frames.RESOURCE_HOUR,
        part=pl.col("market"),
    ),
)
