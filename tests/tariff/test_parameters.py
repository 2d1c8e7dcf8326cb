from datetime import date

import pytest

from mitigation.rules import coherence
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import Basis, Parameters
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.forms.parameters import ParameterForm
from mitigation.tariff.models import Confirmation, ParameterChange
from mitigation.tariff.services import confirm, parameters, parameters_on, unconfirmed_provisional
from tests.casework import errors
from tests.people import make_party_user

pytestmark = pytest.mark.django_db

APRIL, MAY = date(2026, 4, 1), date(2026, 5, 1)
PROVISIONAL = "withdrawal_increase_dollars"


@pytest.fixture
def change(client_for, administrator, clock):
    def send(name, value, effective_from=APRIL, reason="Order of the Commission"):
        typed = {"value": value, "effective_from": effective_from, "reason": reason}
        return client_for(administrator).post(f"/parameters/{name}/change/", typed)

    return send


def test_the_first_values_make_sense_together():
    assert list(coherence.conflicts(Parameters())) == []


@pytest.mark.parametrize("parameter", PARAMETERS.values(), ids=PARAMETERS)
def test_every_parameter_has_a_field_that_reads_its_own_value(parameter):
    stored = parameter.stored(parameter.declared.default)
    form = ParameterForm(parameter, {"value": "" if stored is None else str(stored)})
    assert form.is_valid(), form.errors
    assert form.cleaned_data["value"] == getattr(Parameters(), parameter.name)
    assert parameter.worded(stored)


def test_a_change_holds_from_its_date_and_a_party_can_read_why(change, client_for):
    assert change("energy_increase_dollars", "$1,200.50").status_code == 302
    assert parameters_on(date(2026, 3, 31)).energy_increase_dollars == 100
    assert parameters_on(APRIL).energy_increase_dollars == 1200.5
    party = client_for(make_party_user("Alder Power"))
    page = party.get("/parameters/energy_increase_dollars/").text
    assert "Order of the Commission" in page
    assert "Mar 31, 2026" in page
    assert "$1,200.50/MWh from Apr 1, 2026" in party.get("/parameters/").text


def test_a_switch_can_be_turned_on_and_off(change):
    change("guarantee_by_resource", "True")
    change("guarantee_by_resource", "False", MAY)
    assert [parameters_on(day).guarantee_by_resource for day in (APRIL, MAY)] == [True, False]


def test_a_second_change_from_the_same_date_replaces_the_first(change):
    change("request_days", 20)
    change("request_days", 21)
    periods = parameters.standings(APRIL)["request_days"].periods
    assert [(period.value, period.is_replaced) for period in periods] == [
        (15, False),
        (20, True),
        (21, False),
    ]
    assert parameters_on(APRIL).request_days == 21


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("energy_increase_dollars", {"value": "12,5,0"}, "is not a number"),
        ("energy_increase_dollars", {"value": "1.005"}, "2 decimal places"),
        ("energy_increase_dollars", {"value": "-1"}, "greater than or equal to 0"),
        ("energy_increase_dollars", {"value": "100.00"}, "$100.00/MWh already"),
        ("request_days", {"value": "1.5"}, "whole number"),
        ("request_days", {"value": "20", "reason": " "}, "required"),
        ("request_days", {"value": "20", "effective_from": "2010-09-29"}, "start on Sep 30, 2010"),
        ("request_days", {"value": "51"}, "cannot be above “Written decision: limit” (50)"),
        ("reference_first_hour", {"value": "22"}, "cannot be above"),
        ("sufficient_hours", {"value": "3000"}, "more hours than"),
    ],
)
def test_a_value_that_makes_no_sense_is_refused_and_stays_in_the_form(change, name, typed, message):
    response = change(name, **typed)
    assert message in errors(response)
    assert f'value="{typed["value"]}"' in response.text
    assert not ParameterChange.objects.exists()


def test_a_change_is_checked_against_later_ones_for_as_long_as_it_holds(change):
    change("decision_days", 20, date(2026, 6, 1))
    assert "On Jun 1, 2026" in errors(change("request_days", 30))
    change("request_days", 16, MAY)
    assert change("request_days", 30).status_code == 302


def test_a_provisional_value_is_confirmed_and_a_later_one_needs_it_again(change, client_for, administrator):
    everything = {name for name, parameter in PARAMETERS.items() if parameter.basis is Basis.PROVISIONAL}
    assert unconfirmed_provisional(APRIL) == everything
    for _ in range(2):
        client_for(administrator).post(f"/parameters/{PROVISIONAL}/confirm/", {"reason": "Read 23.3.1.2.1.1"})
    assert Confirmation.objects.count() == 1
    assert unconfirmed_provisional(APRIL) == everything - {PROVISIONAL}

    change(PROVISIONAL, 90, MAY)
    assert [PROVISIONAL in unconfirmed_provisional(day) for day in (APRIL, MAY)] == [False, True]
    confirm(PROVISIONAL, administrator, "Read again")
    assert PROVISIONAL not in unconfirmed_provisional(MAY)


def test_setting_a_procedure_counts_as_looking_at_it(change):
    assert parameters.standings()["mmu_review_days"].awaits_confirmation
    change("mmu_review_days", 7)
    assert not parameters.standings()["mmu_review_days"].awaits_confirmation


def test_procedures_are_looked_at_together_and_provisional_values_are_not(client_for, administrator):
    client, names = client_for(administrator), ["mmu_review_days", PROVISIONAL]
    assert "Read ours" in client.post("/parameters/procedures/", {"names": names, "reason": "Read ours"}).text
    assert not Confirmation.objects.exists()
    client.post("/parameters/procedures/", {"names": names[:1], "reason": "Read ours"})
    assert list(Confirmation.objects.values_list("name", flat=True)) == names[:1]


def test_a_tariff_value_takes_no_confirmation(administrator):
    with pytest.raises(Refusal, match="needs no confirmation"):
        confirm("request_days", administrator, "Read")


def test_the_api_changes_and_reads_by_date(client_for, administrator):
    client, url = client_for(administrator), "/api/v1/parameters/"
    sent = {"value": True, "effective_from": "2026-04-01", "reason": "Manual 2"}
    changed = client.post(f"{url}guarantee_by_resource/change/", sent, "application/json").json()
    assert [period["reason"] for period in changed["periods"]] == [None, "Manual 2"]
    before = {row["name"]: row["value"] for row in client.get(f"{url}?on=2026-03-31").json()["results"]}
    assert before["guarantee_by_resource"] is False
    assert client.post(f"{url}guarantee_by_resource/change/", sent, "application/json").status_code == 409
    assert "value" in client.post(f"{url}request_days/change/", sent, "application/json").json()["fields"]
    assert client.get(f"{url}nothing/").status_code == 404
