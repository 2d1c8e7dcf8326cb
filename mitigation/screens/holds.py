"""Minimum generation that an earlier day's automated procedure still holds (23.4.2.2.5.2)."""

from datetime import date, timedelta

import polars as pl

from mitigation.rules.automated_mitigation import HOLDS
from mitigation.screens.models import Run

# The table in which a run hands its unfinished holds to the next day.
HANDED_ON = "min_gen_holds"


def carried_into(day: date) -> pl.DataFrame:
    before = Run.objects.filter(market_day=day - timedelta(days=1)).first()
    return before.table(HANDED_ON) if before and HANDED_ON in before.tables else HOLDS.to_frame()
