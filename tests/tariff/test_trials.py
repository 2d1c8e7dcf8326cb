import pytest

from mitigation.jobs.registry import no_progress
from mitigation.jobs.runner import run_waiting
from mitigation.screens.models import Run
from mitigation.screens.services.runs import screen_day
from mitigation.tariff.models import Trial
from mitigation.tariff.services import parameters_on, trials
from tests.casework import errors
from tests.markets import ALDER, DAY, USUAL, SmallMarket, with_history


@pytest.fixture
def ask(client_for, analyst, clock):
    def send(name, value, first_day=DAY, last_day=DAY):
        typed = {"value": value, "first_day": first_day, "last_day": last_day}
        response = client_for(analyst).post(f"/parameters/{name}/try/", typed)
        run_waiting()
        return response

    return send


def differences():
    return set(Trial.objects.first().findings.values_list("effect", "kind", "subject"))


def test_findings_disappear_or_change_and_nothing_is_saved(ask):
    with_history("A").called_out("A").import_all()
    minimum = "Plant A, Real-Time, Minimum generation"
    ask("energy_exempt_below", 205)
    # The $200 bid is exempt now. The $25 level allows $75 more, or $50 under the second trial.
    ask("energy_increase_dollars", 50)
    assert [
        trial.findings.values_list("effect", "before", "after").get(subject=minimum)
        for trial in Trial.objects.reverse()
    ] == [
        ("disappear", "2 hours; Up to $100.00 over the threshold", ""),
        ("change", "2 hours; Up to $100.00 over the threshold", "2 hours; Up to $125.00 over the threshold"),
    ]
    assert not Run.objects.exists()
    assert parameters_on(DAY).energy_exempt_below == 25


def test_only_staff_see_the_findings_that_would_appear_by_name(ask, client_for, administrator, mmu):
    with_history("A").called_out("A", bid=USUAL | {"curve": [(20, 60), (30, 70)]}).import_all()
    url = ask("energy_increase_dollars", 10).url
    assert ("appear", "Economic withholding", "Plant A, Real-Time, Energy") in differences()
    assert "Plant A" in client_for(mmu).get(url).text

    client, api = client_for(administrator), f"/api/v1/parameter-trials/{Trial.objects.get().pk}/"
    counted = {"kind": "Economic withholding", "appear": 1, "disappear": 0, "change": 0}
    assert counted in client.get(api).json()["days"][0]["kinds"]
    for text in (client.get(url).text, client.get(api).text):
        assert "Economic withholding" in text
        assert [secret for secret in ("Plant A", ALDER, " over;", "Up to") if secret in text] == []


def test_a_correction_since_the_stored_run_is_not_put_down_to_the_change(ask):
    with_history("A").called_out("A").import_all()
    screen_day(DAY)
    SmallMarket().called_out("A", [10]).import_all()
    ask("request_days", 20)
    assert differences() == set()
    assert Trial.objects.get().totals["unchanged"] >= 3


def test_a_day_without_data_is_shown_as_not_tried_and_the_job_may_run_twice(ask, client_for, analyst):
    with_history("A").called_out("A").import_all()
    url = ask("energy_exempt_below", 500, last_day="2026-03-03").url
    trial = Trial.objects.get()
    trials.run(trial, no_progress)
    assert trial.totals["days_tried"] == 1
    assert (
        trial.findings.count() == trial.totals["disappear"] + trial.totals["appear"] + trial.totals["change"]
    )
    assert "Mar 3, 2026 cannot be screened" in client_for(analyst).get(url).text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"value": 15}, "already"),
        ({"value": 60}, "cannot be above"),
        ({"value": 20, "first_day": ""}, "required"),
        ({"value": 20, "first_day": "2026-03-03"}, "before the first"),
        ({"value": 20, "first_day": "2026-01-01"}, "at most 31 days"),
        ({"value": 20, "last_day": "2026-03-05"}, "has not come yet"),
    ],
)
def test_a_trial_that_could_show_nothing_is_refused(ask, typed, message):
    assert message in errors(ask("request_days", **typed))
