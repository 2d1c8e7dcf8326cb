"""The thresholds in MW of 23.3.1.1 and 23.3.1.3.1.2."""

import polars as pl
import pytest

from mitigation.rules import dispatch_deviation, fleets, transmission
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import whole
from tests.rules.calculating import answer, result
from tests.rules.frames import kw, resource, schedule

P = Parameters()


def verdicts(rule, generators, **given):
    found = result(rule, generators=[{"id": n, **each} for n, each in enumerate(generators)], **given)
    return bool(found["failing"]), found["party_fails"]


@pytest.mark.parametrize(
    ("capability", "count", "constrained", "highest", "whose"),
    [
        (400, 1, False, 40, 0),
        (2000, 1, False, 100, 0),
        (2000, 1, True, 50, 0),
        (400, 4, False, 20, 1),
        (2000, 4, False, 50, 1),
        (2000, 4, True, 25, 1),
    ],
)
def test_the_most_that_may_be_withheld(capability, count, constrained, highest, whose):
    for mw, fails in ((highest, False), (highest + 0.001, True)):
        each = {"capability_mw": capability, "withheld_mw": mw}
        assert verdicts("physical-withholding", [each] * count, constrained=constrained)[whose] is fails


@pytest.mark.parametrize(
    ("direction", "rate", "count", "constrained", "highest", "whose"),
    [
        ("under", 2, 1, False, 30, 0),
        ("under", 9, 1, False, 100, 0),
        ("under", 9, 1, True, 50, 0),
        ("under", 9, 4, False, 50, 1),
        ("under", 9, 4, True, 25, 1),
        ("over", 2, 1, False, 30, 0),
        ("over", 9, 1, True, 100, 0),
        ("over", 9, 4, True, 50, 1),
    ],
)
def test_the_most_that_output_may_differ_from_dispatch(direction, rate, count, constrained, highest, whose):
    sign = 1 if direction == "over" else -1
    for mw, fails in ((highest, False), (highest + 0.001, True)):
        each = {"expected_mw": 300, "actual_mw": 300 + sign * mw, "response_rate": rate}
        other_way = each | {"actual_mw": 300 - sign * 200}
        given = {"direction": direction, "constrained": constrained}
        assert verdicts("dispatch-deviation", [*[each] * count, other_way], **given)[whose] is fails


def test_the_steps_name_the_figures_of_the_direction():
    each = {"id": "A", "expected_mw": 9, "actual_mw": 9, "response_rate": 4}
    own, _ = answer("dispatch-deviation", direction="under", constrained=True, generators=[each]).trace
    assert "the lower of 15 minutes at 4 MW a minute and 50 MW when constrained" in own.text


def metered(actual, rate=None, excused=0, congests=True, name="A", **columns):
    """A 300 MW generator that was dispatched at 310 MW."""
    hour = schedule(310, resource_id=name).with_columns(
        actual_kw=whole(kw(actual)), excused_kw=whole(kw(excused)), congests=pl.lit(congests, pl.Boolean)
    )
    held = resource(name, 300, response_kw_per_min=rate and kw(rate), **columns)
    return fleets.in_fleets(hour, held, hour.select("market", "hour", area=pl.lit("East")))


@pytest.mark.parametrize(
    ("hour", "fails"),
    [
        (metered(310), False),
        (metered(309.999), None),
        (metered(209.999), True),
        (metered(279.999, 2), True),
        (metered(269.999, 2, excused=0.001), False),
        (metered(170, 2, excused=100), False),
        (metered(169.999, 2, excused=100), True),
    ],
)
def test_under_generation_with_an_outage_or_no_response_rate(hour, fails):
    assert dispatch_deviation.under_generation(hour, P).generators["fails"].item() is fails


@pytest.mark.parametrize(("second", "third", "rate"), [(310, 311, 3), (309.999, 310, 2), (100, 309.999, 1)])
def test_a_further_response_rate_applies_only_above_its_output(second, third, rate):
    rates = {"second_rate_above_kw": kw(second), "second_kw_per_min": kw(2)}
    rates |= {"third_rate_above_kw": kw(third), "third_kw_per_min": kw(1)}
    hour = metered(0, 3)
    rated = dispatch_deviation.at_expected_output(hour, resource(hour["resource_id"].item(), 300, **rates))
    assert rated["response_kw_per_min"].item() == kw(rate)


@pytest.mark.parametrize(
    ("actual", "congests", "fails"), [(340.001, True, True), (400, False, False), (400, None, None)]
)
def test_over_generation_must_add_to_congestion(actual, congests, fails):
    tested = dispatch_deviation.over_generation(metered(actual, 2, congests=congests), P)
    assert tested.generators["fails"].item() is fails


def test_minutes_are_those_of_the_direction():
    parameters = Parameters(under_generation_minutes=1)
    assert dispatch_deviation.over_generation(metered(310, 2), parameters).generators[
        "threshold"
    ].item() == kw(30)


def test_a_failing_total_names_those_that_add_to_it_in_its_area():
    affiliate = {"affiliate_group": "G", "area": "East"}
    hours = [
        metered(260, 9, name="A", **affiliate),
        metered(260, 9, name="B", party_id=2, **affiliate),
        metered(309.999, 9, name="C", **affiliate),
        metered(310, 9, name="on dispatch", **affiliate),
        metered(260, 9, name="elsewhere", affiliate_group="G"),
        metered(260, 9, name="stranger", party_id=3, area="East"),
    ]
    failing = dispatch_deviation.under_generation(pl.concat(hours), P).failing_hours()
    assert failing["resource_id"].to_list() == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("followed", "shadow", "outage", "fails"),
    [(False, 1, "", True), (True, 1, "", False), (False, 0, "", False), (False, 1, "forced", False)],
)
def test_a_transmission_facility_is_withheld(followed, shadow, outage, fails):
    operated = pl.DataFrame({"followed": followed, "shadow_microdollars": shadow, "outage": outage})
    assert transmission.conduct(operated)["fails"].item() is fails
