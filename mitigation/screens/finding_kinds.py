"""The kinds of finding, and the page that explains each. The modules in `evidence` declare them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.http import QueryDict

if TYPE_CHECKING:
    from mitigation.screens.models import Finding

Evidence = Callable[["Finding", QueryDict], dict[str, Any]]


@dataclass(frozen=True)
class FindingKind:
    label: str
    section: str
    template: str
    # The template's context, from the run's tables and the page's query.
    evidence: Evidence


FINDING_KINDS: dict[str, FindingKind] = {}


def finding_kind(kind: str, label: str, section: str, template: str) -> Callable[[Evidence], Evidence]:
    def register(evidence: Evidence) -> Evidence:
        FINDING_KINDS[kind] = FindingKind(label, section, template, evidence)
        return evidence

    return register


def choices() -> list[tuple[str, str]]:
    return sorted(
        ((kind, about.label) for kind, about in FINDING_KINDS.items()), key=lambda choice: choice[1]
    )
