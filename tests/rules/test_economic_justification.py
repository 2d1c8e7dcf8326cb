from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

from mitigation.rules import economic_justification as justification
from mitigation.rules.economic_justification import Figures, Year
from mitigation.rules.parameters import Parameters

MW = 1000


YEAR = Year(2027, 10 * MW, 500, 300_000_00, 100_000_00, 450_000_00, 700_000_00, 100_000_00, 0)
FIGURES = Figures(2027, 2, 0, Decimal(10), [YEAR])


def test_net_present_value_and_break_even_price():
    # $550,000 a year for two years at 10% is worth $954,545.45. Each $1 of price adds $208,264.46.
    valuation = justification.value(FIGURES)
    assert valuation.net_present_value == 154_545_45
    assert (valuation.expected_price, valuation.break_even_price) == (500, 426)
    assert valuation.at_price(425) < 0 < valuation.at_price(426)


def test_months_under_repair_earn_nothing_but_still_forgo_the_site():
    figures = replace(FIGURES, repair_months=18, years=[replace(YEAR, forgone_site_use=11_000_00)])
    flows = justification.value(figures).flows
    assert [(flow.months_in_service, flow.earnings) for flow in flows] == [(0, -11_000_00), (6, 264_000_00)]


def test_the_baseline_is_shown_but_not_discounted():
    figures = replace(
        FIGURES, years=[replace(YEAR, year=2025), replace(YEAR, year=2026, capacity_price=0), YEAR]
    )
    assert justification.baseline_margin(figures) == 250_000_00
    assert justification.value(figures).net_present_value == 154_545_45


def test_there_is_no_break_even_price_without_capacity():
    valuation = justification.value(replace(FIGURES, years=[replace(YEAR, ucap_kw=0)]))
    assert (valuation.break_even_price, valuation.kw_months) == (None, Fraction(0))


def test_sensitivity_moves_one_thing_at_a_time():
    varied = justification.sensitivities(FIGURES, Parameters())
    assert varied["Repair and capital spending, ±20%"] == (314_545_45, -5_454_55)
    assert varied["Cost of capital, ±2 points"] == (180_795_61, 129_528_06)
    assert justification.at_cost_of_capital(FIGURES, Decimal(-11)).cost_of_capital_percent == 0


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"first_year": 2026}, "no figures for 2026"),
        ({"years": [YEAR, YEAR]}, "2027 is given more than once"),
        ({"years": [YEAR, replace(YEAR, year=2029)]}, "ends with 2028, before 2029"),
        ({"repair_months": 25}, "longer than the remaining life"),
    ],
)
def test_figures_that_do_not_fit_together_are_named(change, cause):
    assert cause in " ".join(replace(FIGURES, **change).faults())


def test_figures_may_fill_the_whole_life():
    assert replace(FIGURES, repair_months=24, years=[YEAR, replace(YEAR, year=2028)]).faults() == []


def test_a_cost_that_is_exactly_recouped_is_recouped():
    year = replace(YEAR, capacity_price=0, operating_cost=0)
    figures = replace(FIGURES, cost_of_capital_percent=Decimal(0), years=[year])
    valuation = justification.value(figures)
    assert (valuation.net_present_value, valuation.break_even_price, valuation.expected_price) == (0, 0, 0)
    *_, verdict, break_even = justification.explain(figures, valuation)
    assert verdict.text.endswith("the cost is recouped.")
    assert break_even.text.endswith("at any capacity price.")
