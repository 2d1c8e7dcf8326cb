import pytest

from mitigation.rules import uneconomic
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import whole
from tests.rules.frames import bid, cents, kw, levels, schedule


def hour(mw, lbmp, congestion, commitment="self", constrained=False):
    return schedule(mw, commitment=commitment).with_columns(
        lbmp=whole(cents(lbmp)), congestion=whole(cents(congestion)), constrained=constrained
    )


RISING = levels(("min_gen", None, 25), ("energy", 0, 20), ("energy", 10, 30), ("energy", 20, 40))


def produced(hours, held=RISING):
    tested = uneconomic.production(hours, bid([(30, 40)], (10, 250)), held, Parameters())
    return tested.select("fails", "kw").row(0)


@pytest.mark.parametrize(("lbmp", "mw"), [("8.00", 0), ("7.99", 5), ("5.99", 15), ("5.00", 15), ("4.99", 25)])
def test_each_mw_is_held_against_a_fifth_of_its_own_level(lbmp, mw):
    assert produced(hour(25, lbmp, 10)) == (mw > 0, kw(mw))


@pytest.mark.parametrize("hours", [hour(25, 1, 0), hour(25, 1, -5), hour(25, 1, 10, "oom")])
def test_it_needs_congestion_and_the_party_s_own_choice(hours):
    assert produced(hours) == (False, 0)


@pytest.mark.parametrize(("lbmp", "fails"), [(0, False), (-18, False), ("-18.01", True)])
def test_a_negative_level_has_its_threshold_below_it(lbmp, fails):
    assert produced(hour(10, lbmp, 10), levels(("min_gen", None, -10)))[0] is fails


def test_mw_with_no_level_are_not_tested_where_there_is_congestion():
    assert produced(hour(35, 9, 10))[0] is None
    assert produced(hour(35, 9, 0))[0] is False


@pytest.mark.parametrize(
    ("level", "lbmp", "congestion", "constrained", "mw"),
    [
        (20, 95, -1, False, 0),
        (20, "95.01", -1, False, 15),
        (40, 160, -1, False, 0),
        (40, "160.01", -1, False, 15),
        (20, 200, 0, False, 0),
        (20, 200, 0, True, 15),
    ],
)
def test_a_withdrawal_fails_above_the_greater_margin_with_congestion(
    level, lbmp, congestion, constrained, mw
):
    held = levels(("withdrawal", -20, level), ("withdrawal", -10, level))
    tested = uneconomic.withdrawal(hour(-15, lbmp, congestion, constrained=constrained), held, Parameters())
    assert tested.select("fails", "kw").row(0) == (mw > 0, kw(mw))


@pytest.mark.parametrize(("mw", "produces", "withdraws"), [(0.001, [1], []), (0, [], []), (-0.001, [], [1])])
def test_the_least_schedule_and_congestion_count(mw, produces, withdraws):
    held = levels(("energy", 0, 20), ("withdrawal", -10, 20))
    production = uneconomic.production(hour(mw, 1, "0.01"), bid([]).clear(), held, Parameters())
    withdrawal = uneconomic.withdrawal(hour(mw, 200, "-0.01"), held, Parameters())
    assert (production["kw"].to_list(), withdrawal["kw"].to_list()) == (produces, withdraws)


def test_the_level_shown_is_that_of_mw_that_were_scheduled():
    tested = uneconomic.production(hour(20, 1, 10), bid([(30, 40)], (10, 250)), RISING, Parameters())
    assert tested["reference"].item() == 3000
