"""The checks that `mitigation verify` runs. An app adds its own in a module named `verification`."""

from collections.abc import Callable, Iterable, Iterator

from django.utils.module_loading import autodiscover_modules

from mitigation.core import seals

# Gives each fault in words that name the record.
Check = Callable[[], Iterable[str]]

_CHECKS: dict[str, Check] = {}


def check(subject: str) -> Callable[[Check], Check]:
    def register(function: Check) -> Check:
        _CHECKS[subject] = function
        return function

    return register


def results() -> Iterator[tuple[str, list[str]]]:
    """Each subject with its faults, as its check ends. Nothing is changed, and the desk may be in use."""
    autodiscover_modules("verification")
    for subject, function in sorted(_CHECKS.items()):
        yield subject, list(function())


def faults() -> list[str]:
    return [fault for _, found in results() for fault in found]


@check("Database triggers")
def _triggers() -> Iterator[str]:
    for model in seals.unsealed():
        yield f"The database does not protect {model._meta.db_table}. Run `mitigation migrate`."
