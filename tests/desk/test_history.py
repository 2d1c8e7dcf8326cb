from datetime import date

import pytest
from django.apps import apps

from mitigation.accounts.models import Membership
from mitigation.cases.models import Case
from mitigation.core.authors import acting_as
from mitigation.desk.history import SUBJECTS, history_of
from mitigation.market.models import FuelPrice, Resource
from tests.casework import take_step
from tests.consultations.conftest import desk  # noqa: F401
from tests.people import make_party_user

# Neither permanent nor kept with a history, and why that is enough.
WITHOUT_HISTORY = {
    "The desk's own workings, which no person edits": {
        *("Attempts", "ChainEnd", "DayDigest", "Digest", "Job", "Notice", "NumberSeries"),
        *("KeyedRequest", "PaymentReminder", "Process", "Reminder", "SetupLink"),
    },
    "A user's own, and no part of the record": {"CalendarFeed", "RequestDraft", "SavedFilter"},
    "Names who made it, and gains only its result": {"Replay", "Run", "Trial", "TrialFinding", "Upload"},
    "Changed only by an import, which names its user": {"Bus", "CommitmentBid"},
    "Changes are in the access log": {"Token", "TwoFactorRole"},
}


def changes(user, kind, key=""):
    lines = history_of(user, kind, key).lines
    return [(line.by, line.field, line.before, line.after) for line in lines if line.action == "Changed"]


def test_every_record_is_permanent_or_has_a_history_page():
    shown = {each.model for subject in SUBJECTS.values() for each in (subject, *subject.parts)}
    unaccounted = {
        model.__name__
        for model in apps.get_models()
        if model.__module__.startswith(("mitigation", "consultations", "capacity_audits"))
        and not (model in shown or issubclass(model, Case))
        # Copies, permanent records, and entries that can only be withdrawn, by a named person.
        and not any(hasattr(model, mark) for mark in ("instance_type", "is_sealed", "withdrawn_by"))
    }
    assert unaccounted - set().union(*WITHOUT_HISTORY.values()) == set()


def test_a_cases_history_names_each_change_and_its_author(desk, analyst, supervisor):  # noqa: F811
    case = desk.request()
    desk.supervisor.post(f"/api/v1/cases/{case}/steps/assign/", {"assignee": analyst.pk})
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    found = changes(analyst, "case", case.number)
    assert (supervisor.name, "Assigned to", "", analyst.name) in found
    assert (analyst.name, "Next to act", "ISO analyst", "MMU") in found

    url = f"/history/case/{case}/"
    assert url in desk.analyst.get(case.get_absolute_url()).text
    assert "Assigned to" in desk.analyst.get(url).text
    for client in (desk.party, desk.mmu):
        assert url not in client.get(case.get_absolute_url()).text
        assert client.get(url).status_code == 403


def test_values_are_in_users_units_and_a_list_shows_its_corrections(analyst, clock):
    resource = Resource.objects.create(id="A", name="Alder 1", zone="WEST", capability_kw=100_000)
    price, _ = (
        FuelPrice.objects.create(fuel_index=index, day=date(2026, 3, 2), microdollars=3_050_000)
        for index in ("Gas", "Oil")
    )
    resource.capability_kw, price.microdollars = 120_500, 3_125_000
    with acting_as(analyst):
        resource.save()
        price.save()
    assert changes(analyst, "resource", "A") == [(analyst.name, "Capability", "100 MW", "120.5 MW")]
    assert changes(analyst, "fuel-price") == [(analyst.name, "Price", "$3.05", "$3.125")]
    assert {line.record.split(",")[0] for line in history_of(analyst, "fuel-price").lines} == {"Gas"}


def test_a_party_reads_its_own_history_with_the_users_who_have_left(db, client_for):
    user, colleague, stranger = map(make_party_user, ["Alder", "Alder", "Birch"])
    with acting_as(user):
        Membership.objects.filter(user=colleague).delete()
    (party,) = user.party_ids
    newest = history_of(user, "party", str(party)).lines[0]
    assert (newest.by, newest.record, newest.action) == (user.name, f"User: {colleague}", "Removed")
    assert client_for(stranger).get(f"/history/party/{party}/").status_code == 404


@pytest.mark.parametrize("path", ["none/", "case/", "deadline/x/", f"deadline/{10**30}/", "resource/%00/"])
def test_an_address_that_names_nothing_is_not_found(analyst, client_for, path):
    assert client_for(analyst).get(f"/history/{path}").status_code == 404
