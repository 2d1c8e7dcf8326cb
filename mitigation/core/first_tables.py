"""A short cut for an empty database. Replaying the migrations gives the same tables in several times as long."""

from django.apps import apps
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection, migrations
from django.db.migrations.executor import MigrationExecutor

# Their data migrations only convert rows, of which an empty database has none.
LIBRARIES = ("django.", "allauth.")


def create_if_empty() -> bool:
    """Do all that `migrate` would, from the models and in one transaction. False if it must run after all."""
    if set(connection.introspection.table_names()) - {"django_migrations"}:
        return False
    executor = MigrationExecutor(connection)
    plan = [migration for migration, _ in executor.migration_plan(executor.loader.graph.leaf_nodes())]
    if any(map(_runs_code, plan)):
        return False
    executor.recorder.ensure_schema()
    with connection.schema_editor() as editor:
        for model in apps.get_models():
            if model._meta.can_migrate(connection):
                editor.create_model(model)
        for migration in plan:
            for app_label, name in [*migration.replaces, (migration.app_label, migration.name)]:
                executor.recorder.record_applied(app_label, name)
        emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
    return True


def _runs_code(migration: migrations.Migration) -> bool:
    return not migration.__module__.startswith(LIBRARIES) and any(
        isinstance(operation, migrations.RunPython | migrations.RunSQL) for operation in migration.operations
    )
