import os
from pathlib import Path

import pytest
import time_machine
from django.db import connection, transaction
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client
from hypothesis import settings as hypothesis_settings

from mitigation.accounts.roles import Role
from mitigation.core import seals
from tests.markets import eastern
from tests.people import make_user

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=50, database=None
)
hypothesis_settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


# Triggers, sums of money, the job table and backups differ between the databases, as locks do.
ON_BOTH_DATABASES = (
    "tests/cases/test_integrity",
    "tests/core/",
    "tests/jobs/",
    "tests/recovery/",
    "tests/sanctions/books/",
    "tests/sanctions/test_",
)


def uses_the_database(item):
    return item.get_closest_marker("django_db") or {"db", "transactional_db"} & set(item.fixturenames)


def is_same_on_either_database(item):
    marker = item.get_closest_marker("django_db")
    commits = "transactional_db" in item.fixturenames or (marker and marker.kwargs.get("transaction"))
    is_apart = item.get_closest_marker("slow") or item.get_closest_marker("browser")
    return uses_the_database(item) and not (commits or is_apart or item.nodeid.startswith(ON_BOTH_DATABASES))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in filter(is_same_on_either_database, items):
        item.add_marker("either_database")
    if os.environ.get("TEST_DATABASE_URL"):
        # The others never open that database.
        config.hook.pytest_deselected(items=[item for item in items if not uses_the_database(item)])
        items[:] = filter(uses_the_database, items)


def drop_seals():
    with connection.cursor() as cursor:
        for model in seals.sealed_models():
            on_table = f' ON "{model._meta.db_table}"' if connection.vendor == "postgresql" else ""
            for name in seals.triggers(model, connection.vendor):
                cursor.execute(f'DROP TRIGGER IF EXISTS "{name}"{on_table}')


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_seals():
    """A transactional test ends by emptying every table. The `post_migrate` that follows seals them again."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unseal_and_flush(operations, statements):
        with transaction.atomic():
            drop_seals()
            flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unseal_and_flush)
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of real NYISO files and expected results, which is not part of the project."""
    if not SHARED.is_dir():
        reason = "../shared is absent, so the real NYISO files and expected results cannot be read"
        pytest.fail(reason) if os.environ.get("CI") == "true" else pytest.skip(reason)
    return SHARED


@pytest.fixture
def analyst(db):
    return make_user(Role.ANALYST)


@pytest.fixture
def supervisor(db):
    return make_user(Role.SUPERVISOR)


@pytest.fixture
def administrator(db):
    return make_user(Role.ADMINISTRATOR)


@pytest.fixture
def mmu(db):
    return make_user(Role.MMU)


@pytest.fixture
def clock():
    """`clock("2026-03-04 09:00")` sets the time, in Eastern. It stands still until it is set again."""
    with time_machine.travel(eastern("2026-03-04 09:00"), tick=False) as traveller:
        yield lambda when: traveller.move_to(eastern(when))


@pytest.fixture
def client_for():
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in
