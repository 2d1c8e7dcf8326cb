"""import-linter sees imports. A route's or a template's name could go round it."""

import re
import tomllib
from pathlib import Path

from tests.access.walk import served_routes

ROOT = Path(__file__).parents[1]
# From the top: each may use those after it.
LAYERS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]["contracts"][0][
    "layers"
]


def module_of(view):
    return getattr(view, "cls", getattr(view, "func", view)).__module__


def test_no_module_names_a_route_or_template_of_a_package_that_imports_it():
    routes = {name: module_of(view) for name, view in served_routes() if ":" in name}
    faults = []
    for depth, layer in enumerate(LAYERS):
        higher = tuple(LAYERS[:depth])
        folders = [each.removeprefix("mitigation.") for each in higher]
        for file in (ROOT / layer.replace(".", "/")).rglob("*.py"):
            text = file.read_text()
            named = [n for n in re.findall(r'"(\w+:[\w-]+)"', text) if routes.get(n, "").startswith(higher)]
            named += [each for each in re.findall(r'"(\w+)/[\w/]+\.html"', text) if each in folders]
            faults += [f"{file.relative_to(ROOT)}: {name}" for name in named]
    assert faults == []
