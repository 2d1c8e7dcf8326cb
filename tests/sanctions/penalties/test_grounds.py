"""Each ground's worksheet, filled from the market data."""

import pytest

from mitigation.accounts.models import MarketParty
from mitigation.cases import prose
from mitigation.cases.models import Case
from mitigation.cases.services.steps import InvalidInput
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.assessments import assess
from mitigation.sanctions.penalties import filling, opening, statement
from mitigation.sanctions.penalties.safeguards import untested
from mitigation.sanctions.penalties.views import finding_action
from mitigation.screens.models.levels import EstimatedLevel
from mitigation.screens.services.runs import screen_day
from mitigation.tariff.services.in_force import unconfirmed_provisional
from mitigation.tariff.services.parameters import confirm
from tests.markets import ALDER, BIRCH, DAY, HISTORY, RAISED, at
from tests.sanctions.penalties.cases import opened, override, propose, result_of, step, withheld
from tests.screens.impact.market import found, market


def test_physical_withholding_leaves_out_economic_withholding_and_resources_with_no_impact(analyst):
    files = withheld().usual("A2").usual("A3").bids("A2", "RT", [12], curve=RAISED["curve"])
    files.add("outages", resource_id="A3", outage_type="forced", start=at(3), end=at(4), unavailable_mw=5)
    run = files.schedule("A2", "RT", at(12), 10).schedule("A3", "RT", at(3), 25).screened()
    assert finding_action(found(run, "physical_withholding", resource="A2", is_repeat=True).get()) is None

    result = result_of(opened(analyst, "physical_withholding"))
    assert [(row.subject, row.value) for row in result.rows] == [("A", 100_000), ("A", 100_000), ("A3", None)]
    assert result.amount == 200_000
    assert "Plant A3 have no impact result" in untested(result)
    assert "20 MWh were found as economic withholding" in result.notes[1]


def test_uneconomic_production_with_both_impacts_needs_a_choice(analyst):
    files = market().usual("A", ptid=777).settled("A", "RT", 900, 0, conduct="uneconomic_production")
    files.add_price("RT", 777, at(8), -10, 60)
    files.sensitivity("A", "RT", [8], 200, 50, conduct="uneconomic_production").screened()
    case = opened(analyst, "uneconomic_production")
    assert "Choose the formula" in result_of(case).problems[0]
    assert result_of(step(case, "choose-formula", analyst, impact="price")).amount == 270_000
    assert result_of(step(case, "choose-formula", analyst, impact="payment")).amount == 135_000


def test_uneconomic_withdrawal_is_charged_on_the_size_of_the_congestion(analyst):
    files = market().usual("A", ptid=777, withdrawal_eligible="yes").schedule("A", "RT", at(8), -20)
    files.bids("A", "RT", [8], curve=[(-20, 10), (0, 20), (30, 40)], min_gen=(0, 0))
    files.add_price("RT", 777, at(8), 200, -150)
    files.sensitivity("A", "RT", [8], 200, 50, conduct="uneconomic_withdrawal").import_all()
    EstimatedLevel.objects.create(
        resource_id="A", component="withdrawal", first_day=HISTORY[0], amount=2000, entered_by=analyst
    )
    screen_day(DAY)
    case = opened(analyst, "uneconomic_withdrawal")
    assert result_of(case).amount == 450_000
    with pytest.raises(InvalidInput, match="Provisional parameters"):
        propose(case, analyst)


def test_a_transmission_facility_needs_its_price_and_affiliates_are_pointed_out(analyst):
    files, line = market().usual("A", affiliate_group="Trees"), {"facility": "Line 1"}
    files.usual("B", BIRCH, affiliate_group="Trees").schedule("A", "RT", at(8), 10)
    files.add("outages", resource_id="A", outage_type="forced", start=at(8), end=at(9), unavailable_mw=20)
    operated = {"instruction": "Close", "followed": "no", "shadow_price": 5, "lost_mw": 100}
    files.add("transmission_operations", market_party=BIRCH, start=at(8), end=at(10), **line, **operated)
    prices = {"price_as_bid": 200, "price_at_reference": 50}
    files.add("transmission_sensitivities", hour_beginning=at(8), model="rtd", **line, **prices)
    files.screened()
    case = opened(analyst, "physical_withholding", BIRCH)
    assert "“Penalty price” is missing for Line 1, 08:00 EST" in result_of(case).problems[0]
    assert f"its own case: {ALDER}." in result_of(case).notes[1]
    assert result_of(override(case, analyst, [8, 9], "Line 1", lbmp="60")).amount == 1_200_000


def test_dispatch_counts_what_affiliates_gained_and_tells_the_party_only_the_total(analyst):
    files = market().usual("A", affiliate_group="Trees", response_rate_mw_per_min="0.2")
    files.usual("B", BIRCH, affiliate_group="Trees").schedule("B", "DA", at(8), 0)
    files.schedule("A", "RT", at(8), 30, actual_mw=20).schedule("B", "RT", at(8), 30, actual_mw=30)
    files.sensitivity("A", "RT", [8], 50, 10, conduct="under_generation").screened()
    case = opened(analyst, "dispatch")
    result = result_of(case)
    # A buys back 10 MW at $50. B sells 30 MW for $40 more.
    assert ([row.value for row in result.rows], result.amount) == ([-50_000, 120_000], 105_000)
    told = prose.as_text(statement.calculation(case, case.worksheet.entered, result, for_party=True))
    assert "Affiliates’ resources add $1,200.00 in 1 row" in told
    assert "Plant B" not in told


def test_spreads_and_parameters_come_from_the_failing_bids(analyst, administrator):
    files = market().usual("A", withdrawal_eligible="yes").usual("A2")
    files.bids("A", "DA", [8], curve=[(20, 30), (30, 400)]).bids("A2", "DA", [5], min_gen=(25, 625))
    files.schedule("A2", "DA", at(5), 0).sensitivity("A2", "DA", [5], 200, 50)
    files.sensitivity("A", "DA", [8, 9], 50, 10).sensitivity("A", "DA", [10], 50, 45).import_all()
    EstimatedLevel.objects.create(
        resource_id="A", component="withdrawal", first_day=HISTORY[0], amount=2000, entered_by=analyst
    )
    files.screened()
    assert result_of(opened(analyst, "parameters", market="DA")).amount == 150_000
    for ground in ("daily_spread", "hourly_spread"):
        case = opened(analyst, ground, market="DA")
        assert result_of(case).amount == 240_000

    with pytest.raises(InvalidInput, match="Provisional parameters that no administrator has confirmed"):
        propose(case, analyst)
    for name in unconfirmed_provisional(DAY):
        confirm(name, administrator, "Checked")
    assert propose(case, analyst).state == "approval"


def test_hours_entered_by_hand_take_the_bus_price_or_else_the_zones(fleet, analyst):
    case = opened(analyst, "other_information")
    assert "no Mitigated Hours" in result_of(case).problems[0]
    override(case, analyst, [8, 9], mw="10")
    assert "impact of the conduct has not been tested" in result_of(case).problems[0]
    assert "set the impact to Yes or No" in result_of(case).problems[0]
    assert result_of(override(case, analyst, [8], impact="1")).amount == 130_000
    assert result_of(override(case, analyst, [9], action="leave_out")).amount == 80_000


def test_a_missing_price_is_never_a_zero(fleet, analyst):
    case = override(opened(analyst, "other_information", day=HISTORY[0]), analyst, [8], mw="10", impact="1")
    assert result_of(case).amount is None
    assert "“Penalty price” is missing for Plant A, 08:00 EST" in result_of(case).problems[0]


def test_a_load_serving_entity_pays_its_zones_price(fleet, analyst):
    party = MarketParty.objects.get(name=ALDER)
    origin = Case.objects.create(number="LBM-1", party=party)
    hours = [opening.LoadHour(zone="WEST", hour=at(8), kw=40_000, lbmp=5000)]
    first, again = (
        opening.open_for_penalty_level(party, DAY, hours, by=analyst, origin=origin) for _ in range(2)
    )
    run_waiting()
    assert (first, result_of(first).amount) == (again, 200_000)


def test_the_virtual_penalty_needs_a_revocation_and_is_billed_once(fleet, analyst, monkeypatch):
    monkeypatch.setattr(filling, "VIRTUAL_POSITIONS", [lambda party, day, side: [("WEST", at(8), 50_000)]])
    case = override(opened(analyst, "revocation", side="load"), analyst, [8], "WEST", lbmp="80")
    assert "needs a revocation" in result_of(case).problems[0]
    assert result_of(step(case, "name-revocation", analyst)).amount == 150_000

    elsewhere = Case.objects.create(number="RTB-1", party=case.party)
    key = f"virtual:{case.party_id}:{DAY}:load"
    assess(elsewhere, key=key, title="Virtual", section="23.4.3.3.4", amount=1, infraction_on=DAY, by=None)
    with pytest.raises(InvalidInput, match="already been billed"):
        propose(case, analyst)


def test_a_ground_belongs_to_its_market(fleet, analyst):
    with pytest.raises(Refusal, match="only in the Real-Time Market"):
        opened(analyst, "dispatch", market="DA")
