from datetime import timedelta

import pytest

from mitigation.market.exports import EXPORTS
from mitigation.rules.market_time import EASTERN
from mitigation.screens.default_bids.services import record_automated
from mitigation.screens.demo.impact import add_min_run
from mitigation.screens.engine.automated import NO_MIN_RUN
from mitigation.screens.services.runs import screen_day
from tests.markets import DAY, RAISED, USUAL, at
from tests.screens.impact.market import AREA, consult_mmu, found, justify, market, withholding

IN_AREA = {"constrained_area": AREA}


def outcomes(run, component="energy"):
    rows = run.table("automated_mitigation").filter(component=component).select("hour", "outcome").rows()
    return {hour.astimezone(EASTERN).hour: outcome for hour, outcome in rows}


def test_it_mitigates_whole_hours_in_a_constrained_area():
    run = withholding(**IN_AREA).screened()
    assert outcomes(run) == {8: "mitigated", 9: "mitigated"}
    assert found(run, "automated_mitigation").get().hours == 2
    exported = EXPORTS["mitigated-bids"](DAY).select(
        "hour_beginning", "to_mw", "as_bid", "default_bid", "procedure"
    )
    assert exported.rows()[:2] == [
        ("2026-03-02T08:00:00-05:00", 20, "200.00", "30.00", "automated"),
        ("2026-03-02T08:00:00-05:00", 30, "210.00", "40.00", "automated"),
    ]


def test_it_does_not_reach_other_resources():
    assert outcomes(withholding().screened()) == {}


def test_it_skips_justified_bids(analyst):
    withholding(**IN_AREA).import_all()
    justify(analyst, hours=(9, 10))
    assert outcomes(screen_day(DAY)) == {8: "mitigated", 9: "justified"}


def test_it_skips_a_generator_outside_the_control_area():
    assert set(outcomes(withholding(outside_control_area="yes", **IN_AREA).screened()).values()) == {
        "outside"
    }


@pytest.mark.parametrize(("lbmp", "outcome"), [("24.99", "low_prices"), ("25.00", "mitigated")])
def test_it_is_skipped_at_low_prices(lbmp, outcome):
    fleet = market(lbmp).usual("A", **IN_AREA).bids("A", "RT", [8], curve=RAISED["curve"])
    assert outcomes(fleet.sensitivity("A", "RT", [8], lbmp, 5).screened()) == {8: outcome}


@pytest.mark.parametrize(("later_price", "outcome"), [("350.00", "mitigated"), ("350.01", "raises_average")])
def test_it_never_raises_the_days_average_day_ahead_price(later_price, outcome):
    run = withholding("DA", **IN_AREA).sensitivity("A", "DA", [20], 50, later_price).screened()
    assert outcomes(run) == {8: outcome, 9: outcome}


def test_the_estimate_backs_it_only_after_the_mmu_was_consulted(analyst):
    run = market(220).usual("A", **IN_AREA).bids("A", "RT", [8], curve=RAISED["curve"]).screened()
    assert outcomes(run) == {8: "unbacked"}
    consult_mmu(analyst)
    assert outcomes(screen_day(DAY)) == {8: "mitigated"}


def test_a_real_time_guarantee_is_left_to_its_own_process():
    fleet = market().usual("A", **IN_AREA).called_out("A", [8]).schedule("A", "DA", at(8), 0)
    run = fleet.sensitivity("A", "RT", [8], 50, 50).screened()
    assert run.adjustment > 0
    assert outcomes(run) == {8: "no_impact"}


@pytest.mark.parametrize(("min_run", "last_hour"), [(2, 10), (5, 12), ("4.5", 12)])
def test_minimum_generation_is_held_from_first_to_last_impact_or_for_the_minimum_run(min_run, last_hour):
    fleet = market().usual("A", **IN_AREA).bids("A", "RT", [8, 10], min_gen=RAISED["min_gen"])
    add_min_run(fleet, "A", "RT", at(8), min_run)
    run = fleet.sensitivity("A", "RT", [8, 10], 200, 50).screened()
    assert outcomes(run, "min_gen") == dict.fromkeys(range(8, last_hour + 1), "held") | {
        8: "mitigated",
        10: "mitigated",
    }


def test_a_storage_curve_keeps_its_roundtrip_efficiency():
    storage = {"withdrawal_eligible": "yes", "roundtrip_efficiency": "0.85"}
    fleet = withholding(**storage, **IN_AREA)
    fleet.bids("A", "RT", [8], curve=[(-30, 30), (20, 200), (30, 210)], min_gen=(0, 0)).screened()
    in_hour = EXPORTS["mitigated-bids"](DAY).filter(hour_beginning="2026-03-02T08:00:00-05:00")
    assert in_hour["default_bid"].to_list() == ["35.30", "35.30", "40.00"]


def test_a_minimum_run_is_held_past_midnight(client_for, analyst):
    next_day = DAY + timedelta(days=1)
    fleet = market().prices(next_day).usual("A", **IN_AREA).runs_as_usual("A", next_day)
    add_min_run(fleet.bids("A", "RT", [22], min_gen=RAISED["min_gen"]), "A", "RT", at(22), 4)
    fleet.add_bid("A", "RT", at(1, next_day), **USUAL | {"min_gen": (10, 300)})
    run = fleet.sensitivity("A", "RT", [22], 200, 50).screened()
    assert outcomes(run, "min_gen") == {22: "mitigated", 23: "held"}

    run = screen_day(next_day)
    assert outcomes(run, "min_gen") == {0: "carried", 1: "carried"}
    assert run.table("min_gen_holds").is_empty()
    assert EXPORTS["mitigated-bids"](next_day).select("as_bid", "default_bid").rows() == [("30.00", "25.00")]
    finding = found(run, "automated_mitigation").get()
    assert "Record it and tell" in client_for(analyst).get(finding.get_absolute_url()).text
    assert record_automated(finding, analyst).expires_at == at(2, next_day)


def test_a_missing_minimum_run_time_is_reported():
    fleet = market().usual("A", **IN_AREA).bids("A", "RT", [8], min_gen=RAISED["min_gen"])
    run = fleet.sensitivity("A", "RT", [8], 200, 50).screened()
    assert outcomes(run, "min_gen") == {8: "mitigated"}
    assert NO_MIN_RUN in run.table("not_tested")["reason"]


def test_an_impact_that_could_not_be_tested_is_not_called_none():
    fleet = market().usual("A", **IN_AREA).bids("A", "RT", [8], curve=RAISED["curve"])
    assert outcomes(fleet.schedule("A", "RT", at(8), 31).screened()) == {8: "not_tested"}
