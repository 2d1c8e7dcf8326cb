"""Each case's timeline as a hash chain: an entry's digest covers the entry, its documents and the digest before.

Positions and digests count the entries that a reader may not see, so no page, export or API route shows them.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator
from datetime import UTC

from mitigation.cases.models import Case, ChainEnd, Document, Event
from mitigation.cases.uploads import StoredFile


def _digest(previous: str, case: Case, event: Event, documents: Iterable[Document | StoredFile]) -> str:
    """Only of values that both databases, and a dump between them, give back as they were written."""
    content = [
        *(previous, case.number, case.party_id, event.position),
        event.at.astimezone(UTC).isoformat(timespec="milliseconds"),
        *(event.actor_id, event.step, event.summary, event.body, event.audience),
        *(event.reply_to_id, event.is_data),
        [(file.name, file.path, file.size, file.is_letter) for file in documents],
    ]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def append(event: Event, documents: Iterable[StoredFile]) -> None:
    """Save a new entry as its case's last. The caller's transaction holds the chain's end until it commits."""
    end, _ = ChainEnd.objects.select_for_update().get_or_create(case_id=event.case_id)
    end.position = event.position = end.position + 1
    end.digest = event.digest = _digest(end.digest, event.case, event, documents)
    event.save()
    end.save()


def faults(case: Case) -> Iterator[str]:
    end = ChainEnd.objects.filter(case=case).first()
    entries = case.events.prefetch_related("documents")
    events = list(entries)
    if end is None:
        # A new case and its first entry are committed together.
        yield f"{case}: the end of its timeline is not recorded."
    elif events and events[-1].position > end.position:
        # The case may have moved on between the two queries.
        reached = ChainEnd.objects.get(case=case).position
        if events[-1].position > reached:
            yield f"{case}: the timeline goes on past its recorded end, entry {reached}."
    digests = {0: ""} | {event.position: event.digest for event in events}
    for position in range(1, max(*digests, end.position if end else 0) + 1):
        if position not in digests:
            yield f"{case}: timeline entry {position} is missing."
    if end and digests.get(end.position, end.digest) != end.digest:
        yield f"{case}: timeline entry {end.position} is not the one that was recorded last."
    reached = 0
    for event in events:
        about, documents = f"{case}: timeline entry {event.position}", event.documents.all()
        if event.position <= reached:
            yield f"{about} is out of order."
        reached = event.position
        previous = digests.get(event.position - 1)
        if previous is not None and event.digest != _digest(previous, case, event, documents):
            yield f"{about} is not as it was recorded, or its documents are not."
        for document in documents:
            if (document.case_id, document.audience) != (event.case_id, event.audience):
                yield f"{about}: {document} has been given another case or audience."


def anchors() -> dict[str, str]:
    """The last digest of each case, to be kept where those who run the database cannot reach."""
    return dict(ChainEnd.objects.order_by("pk").values_list("case__number", "digest"))


def lost_since(earlier: dict[str, str]) -> Iterator[str]:
    """Whoever can write to the database can also work a whole chain out afresh. Only this shows it."""
    held = set(Event.objects.values_list("case__number", "digest").iterator())
    for number, digest in earlier.items():
        if (number, digest) not in held:
            yield f"{number}: the timeline no longer holds the entry that the anchor file names."
