"""Triggers by which the database itself refuses to change a record.

A model asks for them with `is_sealed`. They are installed after every `migrate`, not by a migration,
because SQLite alters a table by rebuilding it, and that drops its triggers.
"""

from collections.abc import Iterable
from typing import Any

from django.apps import AppConfig, apps
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.models import Model

_NEVER = "FALSE"
_TRIGGERS = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A') AND pg_table_is_visible(tgrelid)",
}


def sealed_models(candidates: Iterable[type[Model]] | None = None) -> list[type[Model]]:
    """With the tables of their many-to-many fields."""
    found = apps.get_models() if candidates is None else candidates
    sealed = [model for model in found if getattr(model, "is_sealed", False)]
    links = [field.remote_field.through for model in sealed for field in model._meta.local_many_to_many]
    return [*sealed, *filter(None, links)]


def make_way_for_migrate(app_config: AppConfig, using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    """SQLite cannot rebuild a table that another table's trigger reads. Updates and deletes stay refused."""
    connection = connections[using]
    for model in sealed_models(app_config.get_models()):
        if connection.vendor == "sqlite" and _late_insert(model) != _NEVER:
            with connection.cursor() as cursor:
                cursor.execute(f'DROP TRIGGER IF EXISTS "{_name(model, "INSERT")}"')


def install_after_migrate(app_config: AppConfig, using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    connection = connections[using]
    if not (models := sealed_models(app_config.get_models())):
        return
    # A migration may have stopped short of a table, or gone back past it.
    tables = connection.introspection.table_names()
    write = _for_sqlite if connection.vendor == "sqlite" else _for_postgresql
    with transaction.atomic(using), connection.cursor() as cursor:
        for model in models:
            if model._meta.db_table in tables:
                for statement in write(model):
                    cursor.execute(statement)


def unsealed(using: str = DEFAULT_DB_ALIAS) -> list[type[Model]]:
    """The models that ask for triggers and lack one."""
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(_TRIGGERS[connection.vendor])
        held = {name for (name,) in cursor.fetchall()}
    return [model for model in sealed_models() if not held >= set(triggers(model, connection.vendor))]


def triggers(model: type[Model], vendor: str) -> dict[str, str]:
    """The statement that each of a model's triggers watches, by the trigger's name."""
    watched = ["UPDATE", "DELETE", "INSERT", *(["TRUNCATE"] if vendor == "postgresql" else [])]
    return {_name(model, statement): statement for statement in watched}


def _name(model: type[Model], statement: str) -> str:
    return f"{model._meta.db_table}_seal_{statement.lower()}"


def _message(model: type[Model]) -> str:
    return f"'A row of {model._meta.db_table} is permanent. Correct it with a new entry.'"


def _late_insert(model: type[Model]) -> str:
    return getattr(model, "refuses_insert_when", "") or _NEVER


def _for_sqlite(model: type[Model]) -> Iterable[str]:
    table, key = model._meta.db_table, model._meta.pk.column
    # INSERT OR REPLACE deletes a row without firing the delete trigger.
    replaces = f'EXISTS (SELECT 1 FROM "{table}" WHERE "{key}" = NEW."{key}")'
    for name, statement in triggers(model, "sqlite").items():
        when = f"WHEN {replaces} OR ({_late_insert(model)})" if statement == "INSERT" else ""
        yield f'DROP TRIGGER IF EXISTS "{name}"'
        yield (
            f'CREATE TRIGGER "{name}" BEFORE {statement} ON "{table}" {when} '
            f"BEGIN SELECT RAISE(ABORT, {_message(model)}); END"
        )


def _for_postgresql(model: type[Model]) -> Iterable[str]:
    table = model._meta.db_table
    refuse = f"RAISE integrity_constraint_violation USING MESSAGE = {_message(model)};"
    yield (
        f'CREATE OR REPLACE FUNCTION "{table}_seal"() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN '
        f"IF TG_OP <> 'INSERT' THEN {refuse} ELSIF {_late_insert(model)} THEN {refuse} END IF; "
        "RETURN NEW; END $$"
    )
    for name, statement in triggers(model, "postgresql").items():
        each = "STATEMENT" if statement == "TRUNCATE" else "ROW"
        yield f'DROP TRIGGER IF EXISTS "{name}" ON "{table}"'
        yield (
            f'CREATE TRIGGER "{name}" BEFORE {statement} ON "{table}" '
            f'FOR EACH {each} EXECUTE FUNCTION "{table}_seal"()'
        )
