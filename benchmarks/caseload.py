"""Runs inside an installation, and grows the demo's cases into the caseload of many years."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connection
from django.db.models import Model
from django.test import Client

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import Role
from mitigation.cases.models import Case, DataItem, Deadline, Determination, Document, Event, Notice
from mitigation.cases.workflow import WORKFLOWS
from mitigation.core import first_tables
from mitigation.desk import demo
from mitigation.jobs.registry import no_progress

PARTIES, ANALYSTS, EVENTS_A_CASE = 200, 20, 20
# Of every hundred cases.
KINDS = {
    "guarantee_consultation": 55,
    "advance_explanation": 10,
    "level_review": 10,
    "conduct_inquiry": 10,
    "penalty": 8,
    "capacity_audit": 4,
    "bid_changes": 3,
}
FILLED = [Case, Event, Deadline, Document, Determination, DataItem, Notice]


def make_tables() -> None:
    first_tables.create_if_empty()
    call_command("migrate", skip_checks=True, verbosity=0)


def load_demo() -> None:
    demo.load(no_progress)


def session_of(user: User) -> str:
    client = Client()
    client.force_login(user)
    return client.session.session_key or ""


def grow(cases: int) -> dict[str, Any]:
    """Returns a session for each reader, and cases whose pages have all that their type shows."""
    analyst = User.objects.filter(role=Role.ANALYST).earliest("pk")
    trader = User.objects.filter(role=Role.PARTY).earliest("pk")
    shown = list(Case.objects.values_list("number", flat=True))
    own = list(Case.objects.visible_to(trader).values_list("number", flat=True))
    MarketParty.objects.bulk_create(
        MarketParty(name=f"Supplier {number}") for number in range(MarketParty.objects.count(), PARTIES)
    )
    User.objects.bulk_create(
        User(email=f"analyst{number}@iso.example", name=f"Analyst {number}", role=Role.ANALYST)
        for number in range(1, ANALYSTS)
    )
    values = {
        "cases": cases,
        "events_a_case": EVENTS_A_CASE,
        "kinds": [kind for kind, share in KINDS.items() for _ in range(share)],
        "largest_party": trader.party_ids[0],
    }
    with _without_upkeep(FILLED):
        _run(Path(__file__).with_suffix(".sql").read_text(), values)
    for kind in KINDS:
        _copy_own_rows(WORKFLOWS[kind].model)
    _run("VACUUM ANALYZE")
    return {
        "sessions": {"analyst": session_of(analyst), "party": session_of(trader)},
        "cases": {"analyst": shown, "party": own},
        "counts": [Case.objects.count(), Event.objects.count()],
    }


def _copy_own_rows(model: type[Case]) -> None:
    table, key = model._meta.db_table, model._meta.pk.column
    columns = ", ".join(f'"{field.column}"' for field in model._meta.local_fields if not field.unique)
    _run(
        f"INSERT INTO {table} ({key}, {columns}) "
        f"SELECT copy_id, {columns} FROM copies JOIN {table} ON {key} = original_id"
    )


@contextmanager
def _without_upkeep(models: list[type[Model]]) -> Iterator[None]:
    """Indexes and foreign keys are far quicker to make afterwards than to keep up row by row."""
    tables = [model._meta.db_table for model in models]
    indexes = _run(
        "SELECT indexname, indexdef FROM pg_indexes WHERE tablename = ANY(%s) "
        "AND indexname NOT IN (SELECT conname FROM pg_constraint) "
        "ORDER BY indexdef LIKE '%%gin_trgm_ops%%' DESC, tablename = 'cases_event' DESC",
        [tables],
    )
    keys = _run(
        "SELECT conrelid::regclass::text, conname, pg_get_constraintdef(oid) FROM pg_constraint "
        "WHERE contype = 'f' AND conrelid::regclass::text = ANY(%s)",
        [tables],
    )
    for name, _ in indexes:
        _run(f'DROP INDEX "{name}"')
    for table, name, _ in keys:
        _run(f'ALTER TABLE {table} DROP CONSTRAINT "{name}"')
    for table in tables:
        _run(f"ALTER TABLE {table} DISABLE TRIGGER USER")
    yield
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(_run, [f"SET maintenance_work_mem = '512MB'; {made}" for _, made in indexes]))
    for table, name, definition in keys:
        _run(f'ALTER TABLE {table} ADD CONSTRAINT "{name}" {definition}')
    for table in tables:
        _run(f"ALTER TABLE {table} ENABLE TRIGGER USER")


def _run(statements: str, values: Any = None) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(statements, values)
        return cursor.fetchall() if cursor.description else []
