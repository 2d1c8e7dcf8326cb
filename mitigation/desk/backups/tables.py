"""Tables as lines of JSON, in a form that both databases read.

This is plain SQL, because the models may be a release ahead of the tables, and because Django's own
serializers cut microseconds and rewrite JSON.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time
from decimal import Decimal
from uuid import UUID

from django.apps import apps
from django.conf import settings
from django.db import connection, transaction

from mitigation.desk.backups.archive import Table

ROWS_AT_A_TIME = 1000


def names() -> list[str]:
    """The product's tables in this database. One whose model a later release removes is known by its prefix."""
    known = set(connection.introspection.django_table_names())
    prefixes = tuple(f"{app.label}_" for app in apps.get_app_configs())
    caches = {str(cache.get("LOCATION")) for cache in settings.CACHES.values()}
    held = set(connection.introspection.table_names()) - caches
    return sorted(name for name in held if name in known or name.startswith(prefixes))


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read inside sees the database as the first did, and holds up no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(durable=True):
            _run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # `atomic` would take SQLite's write lock.
    _run("BEGIN DEFERRED")
    try:
        yield
    finally:
        _run("ROLLBACK")


def describe(name: str) -> Table:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {_quote(name)} LIMIT 0")
        columns = [column[0] for column in cursor.description]
    return Table(columns=columns, rows=count(name), last_id=_last_id(name))


def count(name: str) -> int:
    return _run(f"SELECT count(*) FROM {_quote(name)}") or 0


def lines(name: str, table: Table) -> Iterator[bytes]:
    with connection.chunked_cursor() as cursor:
        cursor.execute(f"SELECT {_listed(table)} FROM {_quote(name)} ORDER BY 1")
        while rows := cursor.fetchmany(ROWS_AT_A_TIME):
            yield "".join(json.dumps(row, default=_portable) + "\n" for row in rows).encode()


def fill(name: str, table: Table, stored: Iterable[bytes]) -> None:
    rows = (json.loads(line, object_hook=lambda held: bytes.fromhex(held["hex"])) for line in stored)
    target = f"{_quote(name)} ({_listed(table)})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            blanks = ", ".join(["%s"] * len(table.columns))
            cursor.executemany(f"INSERT INTO {target} VALUES ({blanks})", rows)  # type: ignore[arg-type]
    if table.last_id:
        _set_last_id(name, table.last_id)


def empty(name: str) -> None:
    _run(f"DELETE FROM {_quote(name)}")


def drop(name: str) -> None:
    _run(f"DROP TABLE {_quote(name)}" + " CASCADE" * (connection.vendor == "postgresql"))


def _portable(value: object) -> str | dict[str, str]:
    """As SQLite stores it. PostgreSQL reads the same text, since Django's sessions with it are in UTC."""
    if isinstance(value, datetime) and value.tzinfo:
        return str(value.astimezone(UTC).replace(tzinfo=None))
    if isinstance(value, date | time | Decimal):
        return str(value)
    if isinstance(value, UUID):
        return value.hex
    if isinstance(value, bytes | memoryview):
        return {"hex": value.hex()}
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def _last_id(name: str) -> int | None:
    if connection.vendor == "sqlite":
        return _run("SELECT seq FROM sqlite_sequence WHERE name = %s", name) or None
    sequence = _sequence(name)
    return _run("SELECT pg_sequence_last_value(%s)", sequence) if sequence else None


def _set_last_id(name: str, last_id: int) -> None:
    if connection.vendor == "sqlite":
        _run("DELETE FROM sqlite_sequence WHERE name = %s", name)
        _run("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", name, last_id)
    elif sequence := _sequence(name):
        _run("SELECT setval(%s, %s)", sequence, last_id)


def _sequence(name: str) -> str | None:
    with connection.cursor() as cursor:
        found = connection.introspection.get_sequences(cursor, name)
    return _quote(found[0]["name"]) if found else None


def _listed(table: Table) -> str:
    return ", ".join(map(_quote, table.columns))


def _run(statement: str, *values: str | int) -> int | None:
    """Returns the first value selected, if any."""
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        row = cursor.fetchone() if cursor.description else None
    return row[0] if row else None


def _quote(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))
