from datetime import timedelta

import pytest
from django.urls import reverse

from mitigation.accounts.models import Affiliation, MarketParty
from mitigation.cases.prose import as_text
from mitigation.cases.services.steps import InvalidInput
from mitigation.jobs.runner import run_waiting
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import statement
from mitigation.sanctions.penalties.views import cautions
from tests.casework import errors
from tests.markets import ALDER, BIRCH, DAY
from tests.people import make_party_user
from tests.sanctions.penalties.cases import by_hand, earlier, impose, opened, override, result_of, step

pytestmark = pytest.mark.usefixtures("fleet")
EVE = DAY - timedelta(days=1)
ONE_ACT = {"ground": "other_information", "market": "RT", "reason": "A false heat rate."}
ONE_ACT |= {"market_day": DAY - timedelta(days=4), "last_day": EVE, "is_one_instance": True}


def open_one_act(client, **typed):
    party = MarketParty.objects.get(name=ALDER)
    return client.post(reverse("sanctions:open_penalty"), ONE_ACT | {"party": party.pk} | typed)


@pytest.mark.parametrize(("is_one", "factors"), [(False, [1, 1, 2, 3, 3]), (True, [1, 1, 1, 1, 1])])
def test_the_days_of_one_act_are_one_instance(analyst, supervisor, client_for, is_one, factors):
    open_one_act(client_for(analyst), is_one_instance=is_one)
    run_waiting()
    cases = [*PenaltyCase.objects.order_by("market_day"), opened(analyst, "other_information")]
    for case in cases:
        impose(override(case, analyst, [8], mw="10", lbmp="100", impact="1"), analyst, supervisor)
    assert [case.assessments.get().amount for case in cases] == [1000_00 * each for each in factors]


def test_a_day_can_continue_only_the_partys_own_instance_and_takes_its_multiplier(
    analyst, supervisor, client_for
):
    earlier(analyst, 40), earlier(analyst, 20, BIRCH), earlier(analyst, 1)
    case = by_hand(analyst)
    assert (result_of(case).multiplier, "on the day before" in cautions(case)[0]) == (3, True)
    with pytest.raises(InvalidInput, match="valid choice"):
        step(case, "continue-instance", analyst, began_on=str(DAY - timedelta(days=20)))
    case = impose(step(case, "continue-instance", analyst, began_on=str(EVE)), analyst, supervisor)
    assert (result_of(case).multiplier, len(result_of(case).instances)) == (2, 2)
    assert "continues the instance" in client_for(make_party_user(ALDER)).get(case.get_absolute_url()).text


def test_an_act_found_to_have_begun_earlier_is_still_one_instance(analyst, client_for):
    earlier(analyst, 40), earlier(analyst, 5)
    open_one_act(client_for(analyst))
    run_waiting()
    first, second, *_ = PenaltyCase.objects.order_by("market_day")
    first = step(first, "continue-instance", analyst, began_on=str(DAY - timedelta(days=5)))
    second = override(second, analyst, [8], mw="10", lbmp="100", impact="1")
    assert [result_of(each).multiplier for each in (first, second)] == [1, 1]
    assert "began on Feb 25" in result_of(second).trace[0].text


def test_an_act_keeps_its_multiplier_when_the_party_changes_hands_during_it(analyst, client_for):
    earlier(analyst, 40, BIRCH), earlier(analyst, 20, BIRCH)
    alder, group = MarketParty.objects.get(name=ALDER), Affiliation.objects.get(party__name=BIRCH).group
    for days, name in ((10, ""), (2, group)):
        Affiliation.objects.create(party=alder, group=name, effective_from=DAY - timedelta(days=days))
    open_one_act(client_for(analyst))
    run_waiting()
    assert [result_of(case).multiplier for case in PenaltyCase.objects.all()] == [1, 1, 1, 1]


def test_the_party_is_told_of_no_more_instances_by_affiliates_than_were_counted(analyst, client_for):
    earlier(analyst, 40), earlier(analyst, 40, BIRCH), earlier(analyst, 20, BIRCH)
    case = by_hand(analyst)
    assert "1 instance by Affiliates" in as_text(statement.instances(case, result_of(case), for_party=True))


@pytest.mark.parametrize(
    ("typed", "fault"),
    [({"last_day": ""}, "last day of the act"), ({"ground": "fuel"}, "not count instances")],
)
def test_one_act_needs_its_days_and_a_ground_that_counts_instances(analyst, client_for, typed, fault):
    assert fault in errors(open_one_act(client_for(analyst), **typed))
