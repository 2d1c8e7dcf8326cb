"""Each calculator's own part: its inputs, its verdict at a limit, and its words. The cases vary its example."""

from datetime import date

import pytest
from pydantic import ValidationError

from mitigation.rules.calculators import CALCULATORS
from mitigation.rules.errors import Refusal
from tests.rules.calculating import answer

CITY = {"name": "NYC", "parent": None, "requirement_mw": 8000, "zero_crossing_mw": 9000, "supply_mw": 8500}
CITY |= {"reference_price": 20, "maximum_price": 20}
UNIT = {"id": "Unit 1", "capability_mw": 250, "withheld_mw": 250}
# The example's second posting, and its request.
POSTED, RECEIVED = "2025-09-24", "2025-10-14"


def varied(rule, changes):
    return answer(rule, **CALCULATORS[rule].example | changes)


def one_year(operating_cost):
    year = dict.fromkeys(CALCULATORS["net-present-value"].example["years"][0], 0)
    year |= {"year": 2027, "ucap_mw": 1, "capacity_price": 1, "operating_cost": operating_cost}
    return {"remaining_life_years": 1, "repair_months": 0, "cost_of_capital_percent": 0, "years": [year]}


@pytest.mark.parametrize(
    ("rule", "changes", "expected"),
    [
        # 35 MW x ($96.50 - $42.10).
        ("virtual-penalty", {}, {"penalty": "1904.00", "measure_applies": True}),
        ("revocation-period", {"notice_on": "2025-10-14"}, {"first_day": "2025-10-16"}),
        # 1.5 x $0.75 x 345,000 kW.
        ("capacity-penalty", {}, {"applies": True, "penalty": "388125.00"}),
        ("capacity-penalty", {"price_with": "12.00"}, {"applies": False, "penalty": "0.00"}),
        ("capacity-prices", {"zones": [CITY]}, {"prices": {"NYC": "10.00"}}),
        ("net-present-value", one_year("12000"), {"net_present_value": "0.00", "recouped": True}),
        ("net-present-value", one_year("12000.01"), {"net_present_value": "-0.01", "recouped": False}),
        # (110 - 21) MWh x $64.50 x 20%. The second hour is within the allowance.
        ("load-bid-premium", {}, {"premium": "1148.10"}),
        ("base-penalty", {"multiplier": 2}, {"penalty": "30870.00"}),
        ("uneconomic-penalty", {"payment_increase": None}, {"by_congestion": "2826.00", "by_payment": None}),
        ("uneconomic-penalty", {"hours": []}, {"by_congestion": None, "by_payment": "2250.00"}),
        ("penalty-multiplier", {"earlier": ["2025-03-18", "2026-02-10"]}, {"multiplier": 2}),
        # 1.5 x ($4,200 + 150 MWh x $12.50) + $310.
        ("fuel-penalty-day-ahead", {"last_penalized_day": "2026-01-13"}, {"penalty": "9422.50"}),
        # $2,400 + ($165 - $52) x 35 MWh.
        ("fuel-penalty-real-time", {}, {"penalty": "6355.00"}),
        ("interest", {"end": "2025-08-12"}, {"interest": "0.00"}),
        ("guarantee-impact", {"as_bid": "12600.00"}, {"impact": False}),
        ("guarantee-impact", {"as_bid": "12600.01"}, {"impact": True}),
        ("guarantee-impact", {"as_bid": "16800.00"}, {"section_205": False}),
        ("guarantee-impact", {"as_bid": "16800.01"}, {"section_205": True}),
        ("consultation-window", {"received_at": "2025-09-08T12:00:00-04:00"}, {"outcome": "accepted"}),
        ("consultation-window", {"completed_on": "2025-09-23"}, {"outcome": "accepted"}),
        ("consultation-window", {"completed_on": POSTED}, {"outcome": "already_consulted"}),
        ("consultation-window", {"completed_on": RECEIVED}, {"outcome": "already_consulted"}),
        ("consultation-window", {"completed_on": "2025-10-15"}, {"outcome": "accepted"}),
    ],
)
def test_a_result(rule, changes, expected):
    result = varied(rule, changes).result
    assert {name: result.get(name, result) for name in expected} == expected


@pytest.mark.parametrize(
    ("rule", "changes", "words"),
    [
        ("bid-conduct", {}, "fails by $5.50"),
        ("bid-conduct", {"bid": "142.50"}, "so $142.50 passes"),
        ("guarantee-impact", {"as_bid": "16800.00"}, "$16,800.00, which is not exceeded"),
        ("roundtrip", {"highest_withdrawal_price": "0"}, "rounded up, is a floor of $0.00"),
        ("roundtrip", {"highest_withdrawal_price": "27.00"}, "$30.00 stands"),
        ("virtual-penalty", {}, "Hour 1: 35 MW"),
        ("load-bid-premium", {}, "Hour 1: 110 of 420 MWh"),
        ("base-penalty", {}, "Hour 1: 75 MW"),
        ("uneconomic-penalty", {}, "Hour 1: 60 MW"),
        ("fuel-penalty-day-ahead", {}, "Hour 1: 150 MW"),
        ("fuel-penalty-real-time", {}, "Hour 1: 35 MW"),
        ("physical-withholding", {"generators": [UNIT]}, "250 MW"),
        ("outage-clock", {"reclassified_on": "2025-02-18", "data_received_on": None}, "Feb 18, 2025"),
    ],
)
def test_the_workings(rule, changes, words):
    assert words in " ".join(step.text for step in varied(rule, changes).trace)


@pytest.mark.parametrize(
    ("rule", "changes", "cause"),
    [
        ("revocation-period", {"notice_on": "2025-10-13"}, "notice_on is before conduct_on"),
        ("outage-clock", {"data_received_on": "2025-02-17"}, "data_received_on: it is before"),
        ("capacity-prices", {"zones": [CITY, CITY]}, "NYC must be given only once"),
        ("capacity-prices", {"zones": [CITY | {"maximum_price": "19.99"}]}, "below its reference price"),
        ("physical-withholding", {"generators": [UNIT, UNIT]}, "Unit 1 is listed twice"),
        ("physical-withholding", {"generators": [UNIT | {"withheld_mw": "250.001"}]}, "more than capability"),
        ("penalty-multiplier", {"earlier": [date(2026, 2, 11)]}, "Feb 11, 2026 is after the conduct"),
        ("uneconomic-penalty", {"hours": [], "payment_increase": None}, "give the Mitigated Hours"),
        ("fuel-penalty-day-ahead", {"last_penalized_day": "2026-01-14"}, "a day before the market day"),
        ("interest", {"end": "2025-08-11"}, "before the first day"),
    ],
)
def test_a_refusal(rule, changes, cause):
    with pytest.raises((Refusal, ValidationError), match=cause):
        varied(rule, changes)
