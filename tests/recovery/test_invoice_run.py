import pytest

from mitigation.cases.demo import act
from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.sanctions.models.billing import Invoice
from tests.capacity_audits.withholding import FLEET, everything, load, penalised, supply
from tests.casework import errors, offered, take_step, try_step


@pytest.fixture
def case(db, clock, analyst):
    load(FLEET, *everything("2026-01", "2026-02"))
    return penalised(analyst)


def billed():
    return [invoice.assessment.infraction_on.month for invoice in Invoice.objects.order_by("number")]


def test_a_run_bills_each_month_in_the_supervisors_name(case, supervisor, analyst, client_for):
    assert "approve-months" not in offered(client_for(analyst), case)
    take_step(client_for(supervisor), case, "approve-months")
    assert billed() == [1, 2]
    assert [event.actor for event in case.events.filter(step="approve-month")] == [supervisor] * 2
    assert "approve-months" not in offered(client_for(supervisor), case)


def test_a_month_whose_data_changes_before_its_turn_is_named_and_left(case, supervisor, client_for):
    act(case, "approve-months", supervisor)
    assert "<progress" in client_for(supervisor).get(case.get_absolute_url()).text
    load(supply("2026-01", city=8950))
    assert "January 2026" in errors(try_step(client_for(supervisor), case, "approve-months"))
    assert billed() == [2]
    assert "January 2026: What this rests on has changed" in Job.objects.get(state="failed").message
    assert "What this rests on has changed" in client_for(supervisor).get(case.get_absolute_url()).text


def test_a_run_bills_nothing_for_a_supervisor_who_has_been_removed(case, supervisor):
    act(case, "approve-months", supervisor)
    supervisor.is_active = False
    supervisor.save()
    run_waiting()
    assert billed() == []
    assert "may no longer approve" in Job.objects.get(state="failed").message
