import pytest
from django.apps import apps
from django.db.migrations.recorder import MigrationRecorder

from mitigation.core.commands import _has_pending_migrations

MIGRATIONS = {
    "first": "pass",
    "second": "dependencies = [('core', 'first')]",
    "both": "replaces = [('core', 'first'), ('core', 'second')]",
}


@pytest.mark.parametrize(
    ("applied", "is_pending"),
    [("", True), ("first", True), ("first second", False), ("first second both", False)],
)
def test_a_migration_is_pending_unless_it_or_all_that_it_squashes_were_applied(
    db, settings, tmp_path, monkeypatch, applied, is_pending
):
    (package := tmp_path / f"steps_{len(applied)}").mkdir()
    (package / "__init__.py").touch()
    for name, body in MIGRATIONS.items():
        (package / f"{name}.py").write_text(
            f"from django.db import migrations\nclass Migration(migrations.Migration): {body}"
        )
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = dict.fromkeys(apps.app_configs) | {"core": package.name}
    recorded = {("core", name): None for name in applied.split()}
    monkeypatch.setattr(MigrationRecorder, "applied_migrations", lambda _: dict(recorded))
    assert _has_pending_migrations() == is_pending
