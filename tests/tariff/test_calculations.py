import json
from datetime import date

import pytest

from mitigation.rules.calculators import CALCULATORS
from mitigation.tariff.calculations import answer_line
from mitigation.tariff.models import HolidayChange, ParameterChange

pytestmark = pytest.mark.django_db


def ask(rule, as_of=None, **given):
    return answer_line(json.dumps({"rule": rule, "input": given, "as_of": as_of}).encode())


def test_every_calculator_gives_the_expected_results(shared):
    lines = (shared / "expected" / "rules.jsonl").read_bytes().splitlines()
    ours = [(line, case) for line in lines if (case := json.loads(line))["rule"] in CALCULATORS]
    assert {"consultation-clock", "consultation-window", "area-threshold"} <= {
        case["rule"] for _, case in ours
    }
    for line, case in ours:
        answer = answer_line(line)
        assert answer.get("result", answer) == case["result"], case["why"]
        assert answer["trace"]


def test_the_clock_names_the_holidays_it_skipped():
    answer = ask("consultation-clock", posted_on="2026-11-09")
    assert answer["result"] == {
        "notice_target": "2026-11-10",
        "notice_due": "2026-11-12",
        "request_due": "2026-12-02",
        "decision_due": "2027-01-25",
    }
    assert "Veterans Day (Nov 11, 2026)" in answer["trace"][1]["text"]


def test_a_revision_after_receipt_does_not_rescue_a_late_request():
    postings = [{"posted_on": "2026-06-01", "adjustment": 10}, {"posted_on": "2026-07-20", "adjustment": 11}]
    answer = ask("consultation-window", postings=postings, received_at="2026-07-01T09:00:00-04:00")
    assert answer["result"]["outcome"] == "late"


def test_json_numbers_are_exact():
    assert ask("area-threshold", average_price=1.005, constrained_hours=175.2)["result"] == {
        "threshold": "1.01"
    }


def test_dated_parameters_and_calendar_changes_apply(administrator):
    made = {"made_by": administrator, "reason": "test"}
    ParameterChange.objects.create(
        name="guarantee_increase_percent", value="100", effective_from=date(2026, 1, 1), **made
    )
    HolidayChange.objects.create(calendar="business", day=date(2026, 6, 2), holiday="Closed", **made)
    figures = {"as_bid": "250", "at_reference": "100"}
    assert ask("guarantee-impact", "2025-12-31", **figures)["result"]["impact"] is False
    assert ask("guarantee-impact", "2026-01-01", **figures)["result"]["impact"] is True
    assert ask("consultation-clock", posted_on="2026-06-01")["result"]["notice_target"] == "2026-06-03"


@pytest.mark.parametrize(
    ("line", "named"),
    [
        (b"{", "not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        (b"[]", "object"),
        (b'{"rule": "nothing", "input": {}}', "rule"),
        (b'{"rule": "area-threshold"}', "input"),
        (b'{"rule": "area-threshold", "input": {"average_price": "1"}}', "constrained_hours"),
        (
            b'{"rule": "area-threshold", "input": {"average_price": "NaN", "constrained_hours": 1}}',
            "average_price",
        ),
        (
            b'{"rule": "area-threshold", "input": {"average_price": 1, "constrained_hours": -1}}',
            "constrained_hours",
        ),
        (
            b'{"rule": "guarantee-impact", "input": {"as_bid": 1, "at_reference": 1, "constrained": true}}',
            "constrained",
        ),
        (b'{"rule": "consultation-clock", "input": {"posted_on": 1767225600}}', "posted_on"),
        (
            b'{"rule": "consultation-clock", "input": {"posted_on": "2026-01-01"}, "as_of": "2010-09-29"}',
            "as_of",
        ),
        (
            b'{"rule": "consultation-window", "input": {"postings": [], "received_at": "2026-01-01T09:00"}}',
            "received_at",
        ),
    ],
)
def test_an_error_names_the_field(line, named):
    assert named in answer_line(line)["error"]


def test_the_api_calculates_for_any_role(client_for, administrator):
    url, client = "/api/v1/calculators/area-threshold/calculate/", client_for(administrator)
    good = client.post(url, {"input": {"average_price": "50", "constrained_hours": 876}}, "application/json")
    assert good.json()["result"] == {"threshold": "10.00"}
    bad = client.post(url, {"input": {}}, "application/json")
    assert bad.status_code == 400
    assert "average_price" in bad.json()["fields"]["input"][0]


@pytest.mark.parametrize("dated_by", ["market_day", "conduct_on"])
def test_any_input_may_name_its_day(administrator, dated_by):
    ParameterChange.objects.create(
        name="price_increase_percent", value="100", effective_from=date(2026, 1, 1), made_by=administrator
    )

    def on(day, as_of=None):
        return ask("price-impact", as_of, as_bid=25, at_reference=10, **{dated_by: day})

    assert [on(day)["result"]["impact"] for day in ("2025-12-31", "2026-01-01")] == [False, True]
    assert on("2026-01-01", as_of="2025-12-31")["result"]["impact"] is False
    assert all(on(day)["error"].startswith(dated_by) for day in ("soon", "2010-09-29"))


@pytest.mark.parametrize(
    ("rule", "as_bid", "at_reference", "impact", "threshold"),
    [
        ("price-impact", "90.012", "30.004", False, "$90.012"),
        ("price-impact", "90.013", "30.004", True, "$90.012"),
        ("price-impact", "250.001", "150", True, "$250.00"),
        ("price-impact", "10.01", "-10", True, "$10.00"),
        ("price-impact", 0.1 + 0.2, 0.1, False, "$0.30"),
        ("guarantee-impact", "3000.012", "1000.004", False, "$3,000.012"),
        ("guarantee-impact", "0.004", "0.00", True, "$0.00"),
    ],
)
def test_impact_is_tested_on_figures_as_given(rule, as_bid, at_reference, impact, threshold):
    answer = ask(rule, as_bid=as_bid, at_reference=at_reference)
    assert answer["result"]["impact"] is impact
    assert answer["trace"][0]["text"].endswith(f"= {threshold}.")


def test_the_additional_payment_is_rounded_once():
    interval = {
        "mw": "100.0005",
        "seconds": 3600,
        "bid": "120",
        "correct_default_bid": "80.004",
        "lbmp": "60",
    }
    # 2 x 100.0005 x 20.004 = 4,000.820004
    assert ask("wrong-default-bid", intervals=[interval] * 2)["result"] == {"payment": "4000.82"}


@pytest.mark.parametrize(
    ("to_withdraw", "efficiency", "floor"),
    [("24.004", "0.8", "30.01"), (25, 6 / 7, "29.17"), (-8, "0.8", "-8.00")],
)
def test_the_roundtrip_floor_is_rounded_up(to_withdraw, efficiency, floor):
    given = {"highest_withdrawal_price": to_withdraw, "efficiency": efficiency, "injection_prices": [-20, 40]}
    assert ask("roundtrip", **given)["result"] == {"injection_prices": [floor, "40.00"]}
