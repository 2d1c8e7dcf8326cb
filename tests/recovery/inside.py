"""What the tests call inside an installation, through `Stack.call`."""

import hashlib
import json
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from django.apps import apps
from django.db import connection
from django.test import Client
from django.test.utils import setup_test_environment, teardown_test_environment
from django.urls import reverse

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import Role
from mitigation.api.models import KeyedRequest
from mitigation.cases.models import Case
from mitigation.core import files, storage, verification
from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.screens.services import postings, runs
from tests.capacity_audits import withholding
from tests.casework import shown_values
from tests.consultations.conftest import Desk
from tests.markets import ALDER, DAY, HISTORY, SmallMarket, with_history
from tests.people import make_party_user, make_user
from tests.sanctions.books import invoices as books


@cache
def people():
    return {"party": make_party_user(ALDER)} | {
        role.value: make_user(role) for role in (Role.ANALYST, Role.MMU, Role.SUPERVISOR)
    }


@contextmanager
def _desk():
    """The pages in this process, for what a test needs done and does not examine."""
    setup_test_environment()
    try:
        clients = [Client() for _ in people()]
        for client, user in zip(clients, people().values(), strict=True):
            client.force_login(user)
        yield Desk(*clients)
    finally:
        teardown_test_environment()


def open_market():
    """Results for Alder's plants A and B are posted. Gives each role's address."""
    with_history("A", "B").called_out("A").called_out("B").import_all()
    MarketParty.objects.filter(name=ALDER).update(notice_email="notices@alder.example")
    with _desk():
        postings.post(runs.screen_day(DAY), None)
        run_waiting()
    return {role: user.email for role, user in people().items()}


def request_form(resource):
    with _desk() as desk:
        return desk.request_form(resource)


def make_ready_to_approve(number):
    with _desk() as desk:
        case = Case.objects.get(number=number).as_its_type()
        desk.draft(case)
        desk.review(case)


def step_form(number, name):
    with _desk() as desk:
        url = reverse("cases:step", args=[number, name])
        return url, shown_values(desk.supervisor.get(url).context["form"])


def write_prices(folder, lbmp):
    SmallMarket().prices(DAY.replace(day=3), DAY.replace(day=4), lbmp=lbmp).write(Path(folder))


def ask_for_screens():
    return runs.ask_for_screen(HISTORY[0], HISTORY[1], people()["analyst"]).pk


def open_capacity_penalty(months):
    withholding.load(withholding.FLEET, *withholding.everything(*months))
    MarketParty.objects.filter(name=withholding.OWNER).update(notice_email="billing@power.example")
    return withholding.penalised(people()["analyst"]).number


def bill(cents):
    return books.bill(ALDER, cents).number


def url(name, *arguments):
    return reverse(name, args=arguments)


def rows(model, fields, filters):
    found = apps.get_model(model)._base_manager.filter(**filters).order_by("pk")
    return list(found.values_list(*fields, flat=len(fields) == 1))


def faults():
    return verification.faults()


def contents(left_out):
    """Every row as the models read it, which owes nothing to how a backup reads it, and every file."""
    tables = {
        model._meta.db_table: sorted(
            json.dumps(row, default=repr, sort_keys=True) for row in model._base_manager.values_list()
        )
        for model in apps.get_models(include_auto_created=True)
        if model._meta.db_table not in left_out
    }
    return tables | {path: hashlib.sha256(files.read(path)).hexdigest() for path in storage.every_path()}


def add_job():
    return Job.objects.create(kind="none", title="A job", state=Job.State.DONE).pk


def add_awkward_values():
    awkward = {"é\t\\N": [2**62 + 1, 0.1, 1.0, -1.5e-7, None, "", "null", '"😀"\r\n'], "": {}}
    moment = datetime(2026, 11, 1, 5, 30, 0, 1, tzinfo=UTC)
    for arguments in (awkward, "null", [], 7):
        Job.objects.create(
            kind="none", title="\\N", message="\\.\n\t'%s\u2028", arguments=arguments, finished_at=moment
        )
    KeyedRequest.objects.create(user=User.objects.first(), key="key", answer=bytes(range(256)))
    # The id of a deleted row is not given out again.
    Job.objects.filter(pk=add_job()).delete()


def what_the_later_release_counted():
    with connection.cursor() as cursor:
        cursor.execute("SELECT * FROM counted")
        return cursor.fetchone()[0]
