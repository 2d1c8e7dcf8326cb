"""What changed from one version of a determination to another, word by word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from mitigation.cases import prose
from mitigation.cases.models import Determination
from mitigation.rules import wording


@dataclass(frozen=True)
class Piece:
    # "same", "removed" or "added".
    kind: str
    text: str


@dataclass(frozen=True)
class Changes:
    since: int
    # The parts that differ, by title.
    parts: dict[str, list[Piece]]


def latest_changes(versions: list[Determination]) -> Changes | None:
    """Of the versions that a reader may see, newest first: so the MMU never reads a draft it was not sent."""
    if len(versions) < 2:
        return None
    now, before = _parts(versions[0]), _parts(versions[1])
    parts = {
        title: list(_compare(before[title], text)) for title, text in now.items() if text != before[title]
    }
    return Changes(versions[1].version, parts)


def relied_on(version: Determination) -> list[str]:
    return [
        *(f"{event.summary}, {wording.moment(event.at)}" for event in version.cited_events.all()),
        *(document.name for document in version.cited_documents.all()),
        *filter(None, [version.iso_data]),
    ]


def _parts(version: Determination) -> dict[str, str]:
    return {
        "Outcome": version.outcome,
        "Findings and figures": prose.as_text(version.statement),
        "Reasons": version.reasons,
        "Data relied on": "\n".join(relied_on(version)),
    }


def _compare(before: str, now: str) -> Iterator[Piece]:
    old, new = (re.findall(r"\S+\s*", text) for text in (before, now))
    matcher = SequenceMatcher(None, [word.strip() for word in old], [word.strip() for word in new])
    for change, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        if change in ("delete", "replace"):
            yield Piece("removed", "".join(old[old_from:old_to]))
        if change != "delete":
            yield Piece("same" if change == "equal" else "added", "".join(new[new_from:new_to]))
