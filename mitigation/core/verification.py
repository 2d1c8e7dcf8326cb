"""The checks that `mitigation verify` runs. An app adds its own in a module named `verification`."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from mitigation.core import seals

# Gives each fault in words that name the record.
Check = Callable[[], Iterable[str]]
C = TypeVar("C", bound=Check)

_CHECKS: dict[str, Check] = {}


def check(subject: str) -> Callable[[C], C]:
    def register(function: C) -> C:
        _CHECKS[subject] = function
        return function

    return register


def results() -> Iterator[tuple[str, list[str]]]:
    """Each subject with its faults, as its check ends. Nothing is changed, and the desk may be in use."""
    for subject, function in sorted(_CHECKS.items()):
        yield subject, list(function())


def faults() -> list[str]:
    return [fault for _, found in results() for fault in found]


@check("Database triggers")
def _triggers() -> Iterator[str]:
    for model in seals.unsealed():
        yield f"The database does not protect {model._meta.db_table}. Run `mitigation migrate`."
