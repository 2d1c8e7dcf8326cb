"""Gas costs $3 on every day, so A's levels are $25 for minimum generation, and $30 and $40 above it."""

import pytest

from mitigation.accounts.models import MarketParty
from mitigation.cases.services.steps import InvalidInput
from mitigation.screens.models.levels import AgreedLevel, FuelSubmission
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, DAY, HISTORY, RAISED, USUAL, SmallMarket, at
from tests.people import make_party_user
from tests.sanctions.penalties.cases import earlier, opened, override, propose, result_of, step
from tests.screens.impact.market import consult_mmu


def on_gas(**columns):
    files = SmallMarket().prices(*HISTORY, DAY).plant("A", fuel_index="GAS", **columns)
    files.add("fuel_prices", date=HISTORY[0], fuel_index="GAS", price=3)
    return files.runs_as_usual("A", *HISTORY)


def called_out(bid=RAISED):
    files = on_gas().called_out("A", bid=bid)
    return files.schedule("A", "RT", at(8), 30, "sre", actual_mw=30).schedule(
        "A", "RT", at(9), 30, "sre", actual_mw=31
    )


def entry(by):
    party = MarketParty.objects.get(name=ALDER)
    return {
        "resource_id": "A",
        "party": party,
        "first_day": DAY,
        "entered_by": by,
        "entered_at": at(0, HISTORY[1]),
    }


def screened_on_oil(files, by, price):
    files.import_all()
    FuelSubmission.objects.create(fuel_type="distillate", price=price, **entry(by))
    return screen_day(DAY)


def state(case, by, price, **typed):
    return result_of(step(case, "state-costs", by, resource="A", fuel_type="gas", fuel_price=price, **typed))


def test_real_time_from_the_test_to_the_consultation(analyst, clock):
    assert not screened_on_oil(called_out(), analyst, 18).bids_failing
    case = opened(analyst, "fuel")
    assert "State the actual fuel" in result_of(case).problems[0]
    assert state(case, analyst, "18", is_exempt=True).amount == 0
    assert "raised none" in state(case, analyst, "18").problems[0]

    # Cheaper gas than the index leaves the index's levels: $10,300 of guarantee, and ($210 - $40) on 61 MWh.
    assert state(case, analyst, "2").amount == 1_030_000 + 1_037_000
    earlier(analyst, 30, ground="fuel", market="DA")
    earlier(analyst, 200, ground="fuel")
    assert state(case, analyst, "3.30").amount == 1_011_000 + 1_012_600
    earlier(analyst, 30, ground="fuel")
    assert result_of(step(case, "calculate", analyst)).amount == 3_035_400

    with pytest.raises(InvalidInput, match="has not been consulted"):
        propose(case, analyst)
    make_party_user(ALDER)
    step(case, "consult", analyst)
    with pytest.raises(InvalidInput, match="until the end of Wed, Mar 11"):
        propose(case, analyst)
    clock("2026-03-12 00:00")
    assert propose(case, analyst).state == "approval"


def test_a_start_up_bid_alone_is_penalized_day_ahead_but_not_in_real_time(analyst):
    files = on_gas()
    for market, hour in (("DA", 1), ("RT", 2)):
        for day, cost in ((HISTORY[0], 2000), (HISTORY[1], 2000), (DAY, 12_000)):
            for each in range(24):
                row = {"resource_id": "A", "market": market, "hour_beginning": at(each, day)}
                files.add("start_up_bids", start_up_cost=cost, down_hours=0, **row)
                if day != DAY:
                    files.schedule("A", market, at(each, day), 30, starts=1)
        files.add_bid("A", market, at(hour), **USUAL)
        files.schedule("A", market, at(hour), 30, starts=2 if market == "RT" else 1, actual_mw=30)
    screened_on_oil(files, analyst, 18)

    # The start-up bid is $12,000, and its level at the price of gas $2,000.
    case = step(opened(analyst, "fuel", market="DA"), "state-tcc", analyst, tcc_change="0")
    result = state(case, analyst, "3")
    assert result.amount == 1_000_000
    assert "Start-up bids fail for 1 Generator" in result.trace[1].text
    assert result_of(override(case, analyst, ["day"], start_up_fails="0")).amount == 0

    result = state(opened(analyst, "fuel"), analyst, "3")
    assert result.amount == 0
    assert "needs an impact from a minimum generation or energy bid" in result.trace[-2].text


def test_an_inaccurate_opportunity_cost(analyst):
    called_out(USUAL | {"curve": RAISED["curve"]}).import_all()
    costs = {"component": "energy", "amount": 3000, "opportunity_cost": 15_000}
    AgreedLevel.objects.create(overriding=True, agreed_on=HISTORY[0], **costs, **entry(analyst))
    screen_day(DAY)
    case = step(opened(analyst, "fuel"), "state-costs", analyst, resource="A", opportunity_cost="10")
    # The guarantee falls from $7,500 to $900, and the level from $180 to $40.
    assert result_of(case).amount == 660_000 + 854_000


def test_day_ahead_in_city_thresholds_are_zero_for_a_reliability_commitment(analyst):
    files = on_gas(zone="N.Y.C.", constrained_area="In-City")
    for hour in range(13):
        files.add_bid("A", "DA", at(hour), [(20, 45), (30, 60)], (10, 375))
        files.schedule("A", "DA", at(hour), 30 * (hour < 12), "reliability" if hour < 12 else "economic")
    screened_on_oil(files, analyst, 6)
    case = opened(analyst, "fuel", market="DA")
    assert "TCC revenue" in state(case, analyst, "3").problems[0]

    result = result_of(step(case, "state-tcc", analyst, tcc_change="100"))
    # In each of 12 hours the cost is $475 higher, and the estimated price $20 higher on 30 MWh.
    assert result.amount == 570_000 + 720_000 + 10_000
    assert len([row for row in result.rows if row.hour]) == 12

    step(case, "record-consultation", analyst, channel="call", contact="The desk")
    with pytest.raises(InvalidInput, match="rests on the price estimate"):
        propose(case, analyst)
    consult_mmu(analyst)
    propose(case, analyst)

    # An override reaches the tests and the floor.
    case = override(case, analyst, [*range(12), "day"], lbmp_at_reference="20", guarantee_updated="5,000.01")
    assert (case.state, result_of(case).amount) == ("analysis", 0)
    assert "is $4,999.99" in result_of(case).trace[-2].text
