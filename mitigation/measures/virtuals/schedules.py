"""Reading the virtual schedules that have been imported. Their columns are in `layouts.SCHEMA`."""

from datetime import date

import polars as pl

from mitigation.market import store
from mitigation.measures.virtuals.layouts import KIND
from mitigation.screens.inputs import Inputs

# The MW known to have been offered: the bid, or else the schedule.
OFFERED_KW = pl.coalesce("bid_kw", "scheduled_kw")


def between(first: date, last: date) -> pl.DataFrame:
    return store.read(store.current_files(first, last), KIND)


def in_screen(inputs: Inputs) -> pl.DataFrame:
    """The day's, as the screen read them."""
    return store.read(inputs.todays_files, KIND)
