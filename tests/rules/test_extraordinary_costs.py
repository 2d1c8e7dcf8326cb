import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules.extraordinary_costs import Spread, commitment_hours
from tests.markets import at


def test_only_out_of_merit_and_sre_hours_beyond_the_day_ahead_schedule_count():
    rows = [("oom", 0, 5), ("sre", 10, 20), ("sre", 20, 20), ("reliability", 0, 5), ("economic", 0, 5)]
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
