from datetime import date

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules.extraordinary_costs import (
    Spread,
    commitment_hours,
    energy_to_spread_over,
    last_day_to_take_back,
)
from tests.markets import at


def test_only_out_of_merit_and_sre_hours_beyond_the_day_ahead_schedule_count():
    rows = [("oom", 0, 1), ("sre", 10, 20), ("sre", 20, 20), ("reliability", 0, 5), ("economic", 0, 5)]
    costs = pl.DataFrame(
        [(at(hour), *row) for hour, row in enumerate(rows)],
        ["hour", "commitment", "base_kw", "scheduled_kw"],
        orient="row",
    )
    assert commitment_hours(costs) == [at(0), at(1)]


@given(st.integers(0, 10**10), st.integers(1, 10**8))
def test_the_levels_hold_all_the_cost_that_whole_cents_allow_and_no_more(cents, kwh):
    per_mwh = Spread(cents, kwh).per_mwh
    assert per_mwh * kwh <= cents * 1000 < (per_mwh + 1) * kwh


@pytest.mark.parametrize(
    ("base_kw", "scheduled_kw", "commitment", "mitigated", "kwh"),
    [
        (0, 30, "sre", [], 30),
        (0, 1, "sre", [], 10),
        (1, 5, "sre", [], 4),
        (0, 0, "economic", ["energy"], 0),
        (0, 30, "economic", ["energy"], 30),
        (0, 30, "economic", ["start_up"], 0),
    ],
)
def test_costs_are_spread_over_all_that_a_higher_level_would_pay(
    base_kw, scheduled_kw, commitment, mitigated, kwh
):
    hour = pl.DataFrame(
        {"hour": [at(8)], "commitment": commitment, "base_kw": base_kw, "scheduled_kw": scheduled_kw}
    )
    conduct = hour.select("hour", component=pl.lit("min_gen"), test_kw=10)
    bids = hour.join(pl.DataFrame({"component": pl.Series(mitigated, dtype=pl.String)}), how="cross")
    assert energy_to_spread_over(hour, conduct, bids) == kwh


def test_costs_can_be_taken_back_until_the_day_before_close_out():
    assert last_day_to_take_back(date(2026, 9, 1)) == date(2026, 8, 31)
