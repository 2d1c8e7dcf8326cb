from datetime import date
from decimal import Decimal

import polars as pl
import pytest

from mitigation.rules import fuel_penalty, fuel_tests, multipliers, penalties
from mitigation.rules.fuel_penalty import DayAheadHour, RealTimeHour
from mitigation.rules.fuel_tests import Standard
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalties import CongestedHour, DispatchedHour, MitigatedHour
from mitigation.rules.penalty_grounds import SPREADS, Formula, Ground, formula_for, similar_to, why_no_ground

P, ONE = Parameters(), Decimal(1)


@pytest.mark.parametrize(
    ("earlier", "factor"),
    [
        ([], 1),
        (["2026-01-05"], 1),
        (["2024-11-01", "2026-01-05"], 2),
        (["2024-10-31", "2026-01-05"], 1),
        (["2025-05-01", "2025-12-01", "2026-01-05"], 3),
        (["2025-04-30", "2025-12-01", "2026-01-05"], 2),
        (["2026-04-01", "2026-04-02", "2026-04-03"], 1),
    ],
)
def test_the_multiplier_counts_by_capability_period(earlier, factor):
    found = multipliers.base_multiplier(date(2026, 3, 31), map(date.fromisoformat, earlier), P)
    assert (found.factor, found.counts_from) == (factor, date(2024, 11, 1))


@pytest.mark.parametrize(
    ("last", "factor"), [("2025-09-30", "1.5"), ("2025-09-29", "1"), ("2026-03-31", "1")]
)
def test_the_fuel_multiplier_reaches_back_to_the_same_date(last, factor):
    found = multipliers.fuel_multiplier(date(2026, 3, 31), [date.fromisoformat(last)], "", P)
    assert found.factor == Decimal(factor)


def test_the_base_penalty_skips_negative_prices_and_rounds_once():
    hours = [MitigatedHour(500, 1), MitigatedHour(500, 1), MitigatedHour(500, 1), MitigatedHour(90_000, -500)]
    assert penalties.base_penalty(hours, 3).amount == 5


def test_congestion_counts_by_its_size():
    hours = [CongestedHour(10_000, -2000), CongestedHour(-10_000, 1000)]
    assert penalties.uneconomic_by_congestion(hours, P).amount == 45_000


def test_dispatch_charges_only_a_net_gain():
    short = DispatchedHour(100_000, 100_000, 60_000, 20_000, 5000)
    selling = DispatchedHour(0, 80_000, 80_000, 20_000, 5000, 10_000)
    assert penalties.dispatch_penalty([short], P).amount == 0
    assert penalties.dispatch_penalty([short, selling], P).amount == 615_000


@pytest.mark.parametrize(("guarantee", "amount"), [(399_999, 0), (400_000, 500_000)])
def test_the_fuel_floor_is_charged_when_met(guarantee, amount):
    assert (
        fuel_penalty.day_ahead_penalty([guarantee], [DayAheadHour(100_000, 1000)], [-1], ONE, P).amount
        == amount
    )


def test_tcc_revenue_is_not_multiplied():
    assert (
        fuel_penalty.day_ahead_penalty([400_000], [], [30_000, -10_000], Decimal("1.5"), P).amount == 620_000
    )


@pytest.mark.parametrize(("lbmp", "impact"), [(4999, False), (5000, True), (12_000, True), (12_001, False)])
def test_the_real_time_lbmp_test_includes_both_ends(lbmp, impact):
    assert fuel_tests.real_time_lbmp_impact(RealTimeHour(12_000, 15_000, 4000, 5000, 0, 0, 0), lbmp) is impact


@pytest.mark.parametrize(
    ("market", "area", "commitment", "standard", "highest_passing"),
    [
        ("DA", None, "economic", Standard.GENERAL, 3000),
        ("DA", None, "reliability", Standard.COMMITTED, 1500),
        ("DA", None, "sre", Standard.GENERAL, 3000),
        ("RT", None, "sre", Standard.COMMITTED, 1500),
        ("DA", "In-City", "reliability", Standard.ZERO, 1000),
        ("DA", "Elsewhere", "reliability", Standard.CONSTRAINED, 1500),
        ("RT", "In-City", "sre", Standard.CONSTRAINED, 1500),
    ],
)
def test_the_guarantee_threshold_follows_the_commitment(market, area, commitment, standard, highest_passing):
    assert fuel_tests.standard_for(market, area, [commitment], P) is standard
    verdicts = [
        fuel_tests.guarantee_impact("", highest_passing + n, 1000, standard, market, P)[0] for n in (0, 1)
    ]
    assert verdicts == [False, True]


def test_the_lower_threshold_for_commitments_can_be_ended():
    ended = Parameters(fuel_committed_as_constrained=False)
    assert fuel_tests.standard_for("RT", None, ["sre"], ended) is Standard.GENERAL


def test_uneconomic_conduct_is_a_ground_from_an_editable_day():
    ground, eve = Ground.UNECONOMIC_PRODUCTION, date(2022, 2, 20)
    assert "from market day Feb 21, 2022" in why_no_ground(ground, "RT", eve, P)
    assert why_no_ground(ground, "RT", date(2022, 2, 21), P) is None
    assert why_no_ground(ground, "RT", eve, Parameters(uneconomic_grounds_from=eve)) is None


def test_a_ground_has_its_markets_its_formula_and_its_kind():
    day = date(2026, 3, 31)
    assert why_no_ground(Ground.DISPATCH, "RT", day, P) is None
    assert "only in the Real-Time" in why_no_ground(Ground.DISPATCH, "DA", day, P)
    assert formula_for(Ground.FUEL, "DA") is Formula.FUEL_DAY_AHEAD
    assert formula_for(Ground.PARAMETERS, "DA") is Formula.GENERAL
    assert (similar_to(Ground.DAILY_SPREAD), similar_to(Ground.FUEL)) == (SPREADS, [Ground.FUEL])


def test_a_multiplier_cites_its_section_and_what_it_counted():
    day = date(2026, 3, 31)
    first, second = (multipliers.base_multiplier(day, [day] * n, P).trace for n in (0, 1))
    assert (first[-1].section, second[-1].section) == ("23.4.3.4.1", "23.4.3.4.2")
    assert second[0].text.startswith("In the 2 Capability Periods from May 1, 2025, this is instance 2.")
    (step,) = multipliers.fuel_multiplier(day, [date(2026, 1, 5), date(2026, 2, 5)], "", P).trace
    assert step.text.startswith("Feb 5, 2026")


def test_zero_is_neither_a_negative_price_nor_a_loss():
    assert penalties.base_penalty([MitigatedHour(1000, 0)], 1).trace[0].text.endswith("Hours: $0.00.")
    assert penalties.uneconomic_by_payment(0, P).trace[-1].text == "The penalty is 1.5 × $0.00 = $0.00."


@pytest.mark.parametrize(
    ("guarantee", "kw", "calculated"),
    [
        (100, (3000, 1000, 2000), 31_650),
        (100, (1000, 3000, 2000), 31_650),
        (100, (1000, 2000, 3000), 31_650),
        (100, (-1000, -1000, -1000), 150),
        (-100, (0, 0, 0), 0),
    ],
)
def test_the_real_time_fuel_penalty_takes_the_largest_mwh(guarantee, kw, calculated):
    hour = RealTimeHour(12_000, 15_000, 4000, 5000, *kw)
    assert fuel_penalty.real_time_penalty([guarantee], [hour], Decimal("1.5"), P).calculated == calculated


def test_a_day_ahead_loss_is_no_penalty():
    assert fuel_penalty.day_ahead_penalty([-100], [], [], ONE, P).calculated == 0


def test_at_a_threshold_of_zero_a_bid_must_still_exceed_its_level():
    bids = pl.DataFrame({"resource_id": "1", "market": "DA", "hour": [1, 1, 2], "price": [30, 31, 31]})
    tested = bids.with_columns(reference=30, fails=False)
    hours = bids.select("resource_id", "market", "hour").head(1)
    assert fuel_tests.with_zero_thresholds(tested, hours)["fails"].to_list() == [False, True, False]


def test_a_guarantee_at_its_threshold_is_explained_as_no_impact():
    _, step = fuel_tests.guarantee_impact("", 3000, 1000, Standard.GENERAL, "RT", P)
    assert (step.section, step.text.endswith("does not exceed it.")) == ("23.4.3.3.3.2.3", True)


@pytest.mark.parametrize(("multiplier", "amount"), [(1, 5000_00), (2, 10_000_00), (3, 15_000_00)])
def test_the_base_penalty_is_mw_times_price_times_the_multiplier(multiplier, amount):
    assert penalties.base_penalty([MitigatedHour(100_000, 50_00)], multiplier).amount == amount


def test_a_loss_is_written_with_one_sign():
    assert penalties.exactly(Decimal("-150.5")) == "-$1.505"
