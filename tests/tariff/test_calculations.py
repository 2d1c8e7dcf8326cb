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
