"""The automated procedure (23.4.2.2.5), on one resource in a Constrained Area."""

import polars as pl
import pytest

from mitigation.rules import automated_mitigation
from mitigation.rules.automated_mitigation import HOLDS
from mitigation.rules.parameters import Parameters
from tests.markets import at
from tests.rules.frames import price, resource

FAILING = {
    "component": "energy",
    "price_impact": True,
    "guarantee_impact": False,
    "source": "scuc",
    "justified": False,
}


def hours(market, *rows):
    """Each row is an hour of the day and its other columns."""
    frame = pl.DataFrame({"resource_id": "A", "market": market, "hour": at(hour)} | row for hour, row in rows)
    flags = [name for name, dtype in frame.schema.items() if dtype == pl.Null]
    return frame.cast({"hour": HOLDS["until"]} | dict.fromkeys(flags, pl.Boolean))


def outcome(market="DA", lbmps=(25, 0), rises=((8, -1),), is_backed=False, is_outside=False, **impact):
    effect = {"product": "energy", "location": "Bus", "as_bid": 100}
    effects = hours(market, *((hour, effect | {"at_reference": 100 + rise}) for hour, rise in rises))
    fleet = pl.concat(
        [resource(area="City", outside_control_area=is_outside), resource("B", area="City", zone_ptid=2)]
    )
    prices = [price(lbmp, at(hour), market) for hour, lbmp in zip((8, 9), lbmps, strict=True)]
    prices = pl.concat([*prices, price(0, at(8), market, ptid=2), price(0, at(9), market, ptid=2)])
    failing = hours(market, (8, FAILING | impact))
    decided = automated_mitigation.outcomes(failing, effects, fleet, prices, is_backed, Parameters())
    return decided["outcome"].item()


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "mitigated"),
        ({"justified": True}, "justified"),
        ({"is_outside": True}, "outside"),
        # The area's highest price counts: over the day when day-ahead, and in the hour in real time.
        ({"lbmps": ("24.99", 0)}, "low_prices"),
        ({"lbmps": (0, 25)}, "mitigated"),
        ({"lbmps": (0, 25), "market": "RT"}, "low_prices"),
        ({"price_impact": False}, "no_impact"),
        ({"price_impact": None}, "not_tested"),
        ({"price_impact": False, "guarantee_impact": True}, "mitigated"),
        ({"price_impact": False, "guarantee_impact": True, "market": "RT"}, "no_impact"),
        ({"source": "estimate"}, "unbacked"),
        ({"source": "estimate", "guarantee_impact": None}, "unbacked"),
        ({"source": "estimate", "guarantee_impact": True}, "mitigated"),
        ({"source": "estimate", "is_backed": True}, "mitigated"),
        # 23.4.2.2.5.1 looks at the day's sum. Of two results for one hour, the larger fall counts.
        ({"rises": [(8, -5), (9, 5)]}, "mitigated"),
        ({"rises": [(8, -5), (9, 6)]}, "raises_average"),
        ({"rises": [(8, -5), (8, -1), (9, 5)]}, "mitigated"),
        ({"rises": [(8, -5), (9, 6)], "market": "RT"}, "mitigated"),
    ],
)
def test_what_becomes_of_a_failing_bid(given, expected):
    assert outcome(**given) == expected


FIRST_TO_LAST = {1: "mitigated", 2: "held", 3: "held", 4: "mitigated"}


@pytest.mark.parametrize(
    ("min_run", "carried_until", "expected"),
    [
        (100, 0, FIRST_TO_LAST),
        (500, 0, FIRST_TO_LAST | {5: "held"}),
        # The bid of hour 6 is justified.
        (601, 0, FIRST_TO_LAST | {5: "held", 7: "held"}),
        (100, 1, {0: "carried"} | FIRST_TO_LAST),
    ],
)
def test_minimum_generation_is_held_for_the_longer_period(min_run, carried_until, expected):
    mitigated = {"component": "min_gen", "outcome": "mitigated"}
    decided = hours("DA", (1, mitigated), (4, mitigated))
    bids = hours("DA", *((n, {"min_run_time": min_run * (n == 1), "justified": n == 6}) for n in range(10)))
    carried = pl.DataFrame([("A", "DA", 1, at(carried_until))], HOLDS, orient="row")
    periods = automated_mitigation.min_gen_periods(decided, bids)
    held = automated_mitigation.with_min_gen_held(decided, bids, periods, carried)
    assert held.select("hour", "outcome").rows() == [(at(hour), what) for hour, what in expected.items()]
