"""A short cut for an empty database. Replaying the migrations gives the same tables in several times as long."""

from django.apps import apps
from django.db import connection, migrations
from django.db.migrations.executor import MigrationExecutor

# Their data migrations only convert rows, of which an empty database has none.
LIBRARIES = ("django.", "allauth.")


def create_if_empty() -> None:
    """Make the tables from the models, and record every migration as applied, in one transaction."""
    executor = MigrationExecutor(connection)
    plan = [migration for migration, _ in executor.migration_plan(executor.loader.graph.leaf_nodes())]
    if set(connection.introspection.table_names()) - {"django_migrations"} or any(map(_runs_code, plan)):
        return
    executor.recorder.ensure_schema()
    with connection.schema_editor() as editor:
        for model in apps.get_models():
            if model._meta.can_migrate(connection):
                editor.create_model(model)
        for migration in plan:
            for app_label, name in [*migration.replaces, (migration.app_label, migration.name)]:
                executor.recorder.record_applied(app_label, name)


def _runs_code(migration: migrations.Migration) -> bool:
    return not migration.__module__.startswith(LIBRARIES) and any(
        isinstance(operation, migrations.RunPython | migrations.RunSQL) for operation in migration.operations
    )
