"""How the files in `routes/` state who may use each route, apart from what the views themselves say."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from django.urls import URLPattern, get_resolver

ANALYST, SUPERVISOR, ADMINISTRATOR = {"analyst"}, {"supervisor"}, {"administrator"}
MMU, PARTY = {"mmu"}, {"party"}
ISO = ANALYST | SUPERVISOR
MONITORS = ISO | MMU
PARTICIPANTS = MONITORS | PARTY
SIGNED_IN = PARTICIPANTS | ADMINISTRATOR
ANYONE = SIGNED_IN | {"signed_out"}


@dataclass(frozen=True)
class Sample:
    args: tuple = ()
    # The id of the Market Party whose record it is. To any other party it must not exist.
    # Negative where that party must not find it either.
    owner: int | None = None
    query: dict | None = None


@dataclass(frozen=True)
class Route:
    audience: set[str]
    samples: Callable[[], Iterable[Sample]] = lambda: [Sample()]
    # True where the record's state or own audience may still turn a member of the route's audience away.
    may_refuse: bool = False


def given(*args):
    return lambda: [Sample(args)]


def each(rows, args=lambda row: (row.pk,), owner=lambda row: None, per=lambda row: None):
    """One record for each value of `per`, and one more for each of the first few owners."""

    def samples():
        found = rows.objects.all() if isinstance(rows, type) else rows.all()
        found = list(found)
        by_kind = {(per(row), (owner(row) or 0) < 0): row for row in found}
        by_owner = list({owner(row): row for row in found}.values())[:3]
        return [Sample(tuple(args(row)), owner(row)) for row in dict.fromkeys([*by_kind.values(), *by_owner])]

    return samples


def own_party(row):
    return row.party_id


def first_of(samples):
    return lambda: list(samples())[:1]


def own_cases(model):
    return each(model, lambda case: [case.number], own_party)


def register_routes(slug, model, readers=MONITORS, writers=ISO, owner=lambda row: None):
    entries = each(model, owner=owner)
    return {
        f"registers:{slug}": Route(readers),
        f"registers:{slug}-add": Route(writers),
        f"registers:{slug}-withdraw": Route(writers, entries),
        f"api:{slug}-list": Route(readers),
        f"api:{slug}-detail": Route(readers, entries),
        f"api:{slug}-withdraw": Route(writers, entries),
    }


def stated_routes():
    routes = {}
    for path in sorted((Path(__file__).parent / "routes").glob("*.py")):
        routes |= import_module(f"tests.access.routes.{path.stem}").ROUTES
    return routes


def served_routes(patterns=None, namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLPattern):
            yield f"{namespace}{pattern.name}", pattern.callback
        else:
            yield from served_routes(
                pattern.url_patterns, namespace + (f"{pattern.namespace}:" if pattern.namespace else "")
            )
