"""Giving an empty database the tables of a backup's release, and then bringing them up to this one."""

from collections.abc import Iterable

from django.contrib.contenttypes.models import ContentType
from django.core.management.sql import emit_post_migrate_signal, emit_pre_migrate_signal
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from mitigation.core import seals
from mitigation.desk.backups import tables

Migration = tuple[str, str]


def unknown(migrations: Iterable[Migration]) -> list[Migration]:
    loader = MigrationLoader(None)
    squashed = {replaced for migration in loader.replacements.values() for replaced in migration.replaces}
    return sorted(set(migrations) - set(loader.disk_migrations) - squashed)


def build(migrations: list[Migration]) -> None:
    """The tables are left without their seals, which would judge rows by the order they come back in."""
    executor = _executor()
    if set(executor.recorder.applied_migrations()) - set(migrations):
        # Not every migration can be reversed, and there is nothing to keep.
        for name in tables.names():
            tables.drop(name)
        executor.recorder.flush()
        executor = _executor()
    _migrate(executor, only=set(migrations))
    held = tables.names()
    with connection.cursor() as cursor:
        for model in seals.sealed_models():
            if (table := model._meta.db_table) in held:
                on_table = f' ON "{table}"' if connection.vendor == "postgresql" else ""
                for name in seals.triggers(model, connection.vendor):
                    cursor.execute(f'DROP TRIGGER IF EXISTS "{name}"{on_table}')


def upgrade() -> None:
    """What `migrate` does, within the caller's transaction. Its last signal puts the seals back."""
    executor = _executor()
    ContentType.objects.clear_cache()
    emit_pre_migrate_signal(0, False, connection.alias)
    _migrate(executor)
    emit_post_migrate_signal(0, False, connection.alias)


def _migrate(executor: MigrationExecutor, only: set[Migration] | None = None) -> None:
    latest = executor.loader.graph.leaf_nodes()
    plan = [
        (step, backwards)
        for step, backwards in executor.migration_plan(latest)
        if only is None or only >= set(step.replaces or [(step.app_label, step.name)])
    ]
    if plan:
        executor.migrate(latest, plan)


def _executor() -> MigrationExecutor:
    def settle(action: str, *_: object) -> None:
        # PostgreSQL alters no table while checks on its rows wait for the commit.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    return MigrationExecutor(connection, settle)
