"""What the `mitigation` commands have in common."""

import sys
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from filelock import FileLock

from mitigation.core import first_tables, seals
from mitigation.rules.errors import Refusal


class PlainCommand(BaseCommand):
    """Django's own options still work, but would crowd the command's out of its help."""

    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }


class DeskCommand(PlainCommand):
    """Makes the database ready first, and turns a refusal into a message with no traceback."""

    prepares_database = True

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            if self.prepares_database:
                prepare_database()
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None

    def tell(self, message: str) -> None:
        """Standard output is kept for results."""
        self.stderr.write(message, style_func=str)


def prepare_database() -> None:
    try:
        if not (_has_pending_migrations() or seals.unsealed()):
            return
    except OperationalError as error:
        raise Refusal(f"The database cannot be reached: {error}") from error
    if connection.vendor != "sqlite":
        raise Refusal("The database is not up to date. Run `mitigation migrate` first.")
    with FileLock(settings.DATA_DIR / "migrate.lock"):
        if not first_tables.create_if_empty():
            call_command("migrate", verbosity=0, skip_checks=True)


def _has_pending_migrations() -> bool:
    """Names settle the two usual cases. Only otherwise are the migrations themselves loaded, which is slow."""
    applied = MigrationRecorder(connection).applied_migrations()
    unrecorded = set(_migration_names()) - set(applied)
    if not (applied and unrecorded):
        return bool(unrecorded)
    # One that squashes others may be applied without being recorded.
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def _migration_names() -> Iterator[tuple[str, str]]:
    for app in apps.get_app_configs():
        package, _ = MigrationLoader.migrations_module(app.label)
        if package and (found := find_spec(package)):
            for module in iter_modules(found.submodule_search_locations or []):
                yield app.label, module.name


def day_argument(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a date. Write it as 2019-12-19.") from None


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int, str], None]]:
    """A bar on standard error, where that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total, doing: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("")
        yield lambda done, total, doing: bar.update(task, completed=done, total=total, description=doing)
