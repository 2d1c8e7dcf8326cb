"""Finds the modules of one name in an app's subject packages."""

from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any


def subject_modules(app: str, name: str) -> list[Any]:
    packages = [found.name for found in iter_modules(import_module(app).__path__, f"{app}.") if found.ispkg]
    packages = [
        package for package in packages if not package.endswith((".models", ".migrations", ".management"))
    ]
    return [import_module(f"{package}.{name}") for package in packages if find_spec(f"{package}.{name}")]
