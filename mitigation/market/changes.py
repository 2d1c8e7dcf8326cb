"""What an import does to the rows that are held."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from mitigation.market.reading.problems import Row

REPLACEMENTS_SHOWN = 50

# The old and the new value of each column that differs.
Differences = dict[str, tuple[Any, Any]]


class Span(NamedTuple):
    """Market days. An open end is `date.min` or `date.max`."""

    first: date
    last: date


class Replacement(NamedTuple):
    key: Row
    differences: Differences


@dataclass
class Change:
    """Of one kind of data."""

    label: str
    added: int = 0
    replaced: int = 0
    unchanged: int = 0
    # The days whose data is no longer as it was.
    spans: set[Span] = field(default_factory=set)
    # The first few of the replaced rows.
    shown: list[Replacement] = field(default_factory=list)
    # Stands for every value that is overwritten, shown or not.
    overwritten: list[str] = field(default_factory=list)
    # How many replaced rows lose their value in each column.
    emptied: Counter[str] = field(default_factory=Counter)

    def note(self, replacement: Replacement) -> None:
        self.include(Change(self.label, replaced=1, shown=[replacement], overwritten=[repr(replacement)]))

    def include(self, other: "Change") -> None:
        self.added += other.added
        self.replaced += other.replaced
        self.unchanged += other.unchanged
        self.spans |= other.spans
        self.shown += other.shown[: REPLACEMENTS_SHOWN - len(self.shown)]
        self.overwritten += other.overwritten
        self.emptied += other.emptied


def joined(spans: set[Span]) -> list[Span]:
    """In order, with those that touch or overlap made one."""
    runs: list[Span] = []
    for span in sorted(spans):
        if runs and (span.first - runs[-1].last).days <= 1:
            runs[-1] = Span(runs[-1].first, max(span.last, runs[-1].last))
        else:
            runs.append(span)
    return runs
