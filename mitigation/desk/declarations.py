"""The modules in which an app declares things to the packages under it. All are imported at start-up."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from django.apps import AppConfig, apps

# A module with one of these names counts at any depth in an app, and so does every module in such a package.
NAMES = {
    "evidence",  # kinds of finding
    "exports",  # kinds of `mitigation export`
    "hooks",  # signal receivers, and entries in the lists that other packages keep
    "layouts",  # files that can be imported
    "overview",  # panels of the home page and of search
    "registers",  # records entered by hand
    "tasks",  # jobs and scheduled tasks
    "verification",  # checks of `mitigation verify`
    "workflow",  # a case type
}


def load() -> None:
    """From `core` upwards, so that a layout or a stage of the screen comes after those that it builds on."""
    installed = list(apps.get_app_configs())
    ours = installed[: installed.index(apps.get_app_config("core")) + 1]
    for app in reversed(ours):
        for module in _declaring(app):
            import_module(module)


def _declaring(app: AppConfig) -> Iterator[str]:
    for file in sorted(Path(app.path).rglob("[!_]*.py")):
        parts = file.relative_to(app.path).with_suffix("").parts
        if NAMES.intersection(parts):
            yield ".".join((app.name, *parts))
