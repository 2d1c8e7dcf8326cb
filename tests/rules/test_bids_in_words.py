from mitigation.rules.bids import Bid, in_words
from mitigation.rules.components import written
from tests.markets import at


def test_bids_are_named_by_their_runs_of_hours():
    codes = [Bid(at(hour), "energy").code for hour in (6, 7, 8, 14)] + [Bid(at(9), "start_up").code]
    assert in_words(codes) == (
        "Energy, hours beginning 06:00 EST to 08:00 EST and 14:00 EST. Start-up, hour beginning 09:00 EST."
    )


def test_a_parameter_is_written_in_its_unit():
    assert [written(each, "min_run_time") for each in (100, 200)] == ["1 hour", "2 hours"]
