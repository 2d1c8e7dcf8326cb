from datetime import date

import pytest
from django.urls import reverse

from consultations.models import LevelReview
from mitigation.accounts.models import MarketParty
from mitigation.market.models import Ownership
from mitigation.screens.models import AgreedLevel
from mitigation.screens.services.runs import screen_day
from tests.casework import errors, take_step
from tests.markets import BIRCH, DAY, HISTORY
from tests.screens.impact.market import withholding

# 12.5 MMBtu at $8, and $5 more, is $105.
COSTS = {
    "row_1_component": "energy",
    "row_1_from_mw": "10",
    "row_1_heat_rate": "12.5",
    "row_1_fuel_price": "8",
    "row_1_variable_om": "5",
}
ASKED = {"resource": "A", "purpose": "change", "explanation": "It now burns oil.", **COSTS}


@pytest.fixture(autouse=True)
def _the_saturday_before(db, clock):
    clock("2026-02-28 09:00")
    withholding().usual("B", BIRCH).import_all()


def submitted(people, **typed):
    response = people.ask("file_level_review", **ASKED | typed)
    assert response.status_code == 302, response.context["form"].errors
    return LevelReview.objects.get()


def energy_levels(day):
    own = screen_day(day).table("levels").filter(resource_id="A", market="RT", component="energy")
    return own.sort("from_kw")["reference"].to_list()


def test_revised_levels_are_communicated_and_used_from_their_date(people, clock):
    case = submitted(people)
    people.review(
        case, outcome="revised", overriding="on", first_day=DAY, row_2_component="min_gen", row_2_amount="60"
    )
    assert not AgreedLevel.objects.exists()
    assert "$105.00" not in people.all_that_the_party_reads(case)
    letter = people.approve(case)
    assert "Energy, 10 to 20 MW Bid-based, then Overriding level $30.00 $105.00" in letter
    assert "Minimum generation Bid-based, then Overriding level $25.00 $60.00" in letter
    assert "The screens use these costs from Mar 2, 2026." in letter
    assert AgreedLevel.objects.filter(case=case, first_day=DAY, overriding=True).count() == 2
    assert "$105.00" in people.all_that_the_party_reads(case)

    clock("2026-03-04 09:00")
    assert energy_levels(DAY) == [2000, 10500, 10500]
    assert energy_levels(HISTORY[1]) != [2000, 10500, 10500]


def test_levels_that_do_not_override_yield_to_history_and_the_letter_says_so(people, clock):
    assert "these costs change none of the levels" in people.decide(submitted(people), outcome="revised")
    clock("2026-03-04 09:00")
    assert energy_levels(DAY) == [2000, 3000, 4000]


def test_a_decision_never_reaches_back(people, clock):
    case = submitted(people)
    assert "agreed before the conduct" in errors(
        people.try_draft(case, outcome="revised", first_day="2026-02-28")
    )
    people.review(case, outcome="revised", first_day=DAY)
    clock("2026-03-04 09:00")
    assert "The screens use these costs from Mar 5, 2026." in people.approve(case)
    assert AgreedLevel.objects.values_list("agreed_on", "first_day").get() == (
        date(2026, 3, 4),
        date(2026, 3, 5),
    )


def test_the_capped_reserve_takes_only_an_overriding_level(people):
    reserve = {"row_1_component": "non_sync_10", "row_1_amount": "2"}
    asked = {"resource": "A", "purpose": "change", "explanation": "Its old bids were below cost.", **reserve}
    assert people.party.post(reverse("consultations:file_level_review"), asked).status_code == 302
    case = LevelReview.objects.get()
    assert "23.3.1.4.5" in errors(people.try_draft(case, outcome="revised"))
    people.review(case, outcome="revised", overriding=True)
    people.approve(case)
    assert AgreedLevel.objects.get().amount == 200


def test_levels_whose_days_have_passed_cannot_be_approved(people, clock):
    case = submitted(people)
    people.review(case, outcome="revised", last_day=DAY)
    clock("2026-03-04 09:00")
    assert "The last day is before" in people.refusal_to_approve(case)


def test_a_seller_is_neither_given_levels_nor_shown_the_buyers(people, analyst):
    case = submitted(people)
    buyer = MarketParty.objects.get(name=BIRCH)
    Ownership.objects.create(
        resource_id="A", party=buyer, effective_from=date(2026, 3, 1), entered_by=analyst
    )
    assert "does not bid Plant A" in errors(people.try_draft(case, outcome="revised"))
    assert "$30.00" not in people.decide(case, outcome="unchanged")


def test_a_question_is_answered_with_the_levels_as_they_stand(people):
    case = submitted(people, purpose="question")
    assert case.costs == []
    assert "Enter at least one" in errors(people.try_draft(case, outcome="revised"))
    assert "Energy, 20 to 30 MW Bid-based $40.00" in people.decide(case, outcome="unchanged")
    assert not AgreedLevel.objects.exists()


@pytest.mark.parametrize(
    ("typed", "field", "fault"),
    [
        ({"row_1_fuel_price": ""}, "row_1_fuel_price", "has no fuel index"),
        ({"row_1_component": "min_gen"}, "row_1_from_mw", "Leave this empty"),
        ({"row_3_amount": "5"}, "row_3_component", "required"),
        (dict.fromkeys(COSTS, ""), "purpose", "Enter the costs"),
    ],
)
def test_costs_are_checked_as_the_register_checks_them(people, typed, field, fault):
    form = people.ask("file_level_review", **ASKED | typed).context["form"]
    assert list(form.errors) == [field]
    assert fault in form.errors[field][0]


def test_the_api_files_cost_data(people):
    made = people.party.post(reverse("api:level-reviews-list"), ASKED, "application/json")
    assert made.json()["costs"] == [{name.removeprefix("row_1_"): typed for name, typed in COSTS.items()}]


def test_a_changed_determination_starts_from_the_last(people):
    case = submitted(people)
    people.review(case, outcome="revised", overriding="on", first_day=DAY, row_1_variable_om="2")
    take_step(people.analyst, case, "redraft")
    second, first = case.determinations.all()
    assert second.terms == first.terms
    assert second.terms["levels"][0]["variable_om"] == "2"
