"""Capacity cases, set up through their forms and steps."""

from types import SimpleNamespace

from capacity_audits.audits.forms import AuditFilingForm
from capacity_audits.deactivation.forms import NoticeForm
from capacity_audits.outages.forms import OutageForm
from mitigation.accounts.dated import THE_START
from mitigation.accounts.roles import Role
from mitigation.cases.demo import act
from mitigation.cases.services import deadlines
from mitigation.jobs.runner import run_waiting
from mitigation.market.models import Resource
from tests.markets import ALDER
from tests.people import make_party_user, make_user

CAPACITY = {"resource": "P1", "icap_mw": "100", "ucap_mw": "90"}


def make_people(zone="N.Y.C."):
    """With Plant P1, which the party bids."""
    party = make_party_user(ALDER)
    resource = Resource.objects.create(id="P1", name="Plant P1", zone=zone, capability_kw=100_000)
    resource.ownerships.create(party_id=party.party_ids[0], effective_from=THE_START)
    staff = {role.value: make_user(role) for role in (Role.ANALYST, Role.SUPERVISOR, Role.MMU)}
    return SimpleNamespace(party=party, **staff)


def file(form_class, user, **typed):
    form = form_class(CAPACITY | typed, user=user)
    assert form.is_valid(), form.errors
    return form.file()


def file_audit(user, **typed):
    usual = {
        "origin": "filed",
        "action": "retirement",
        "out_from": "2026-09-01",
        "rationale": "It loses money.",
    }
    return file(AuditFilingForm, user, **usual | typed)


def file_outage(user, started_on):
    return file(OutageForm, user, started_on=started_on, cause="The turbine failed.")


def file_notice(user, planned_on):
    return file(NoticeForm, user, action="retirement", planned_on=planned_on, rationale="It loses money.")


def to_approval(case, people, **draft):
    if case.as_its_type().state == "screening":
        act(case, "begin", people.analyst, reasons="It is large.")
    act(case, "draft", people.analyst, reasons="The record shows it.", iso_data="Our own figures.", **draft)
    act(case, "send-to-mmu", people.analyst)
    run_waiting()
    act(case, "recommend", people.mmu, recommendation="agree", comment="We checked the figures.")
    act(case, "respond", people.analyst, response="Considered.")


def decide(case, people, outcome, **draft):
    to_approval(case, people, outcome=outcome, **draft)
    return act(case, "approve", people.supervisor)


def ask(case, people, step):
    act(case, step, people.party, grounds="These are our grounds.")
    return case.rulings.latest("pk")


def iso_clocks(case):
    """The ISO's running deadlines in the case, by name."""
    running = case.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO)
    return {deadline.name: deadline.due_on.isoformat() for deadline in running}
