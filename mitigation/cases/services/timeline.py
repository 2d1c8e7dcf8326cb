from collections.abc import Sequence
from dataclasses import dataclass

from mitigation.accounts.models import User
from mitigation.cases.models import Audience, Case, Document, Event
from mitigation.cases.uploads import StoredFile


@dataclass(frozen=True)
class Entry:
    """What a step adds to the timeline. Its documents take its audience."""

    summary: str
    audience: str = Audience.ISO
    body: str = ""
    documents: Sequence[StoredFile] = ()
    is_data: bool = False


def record(case: Case, user: User | None, step: str, entry: Entry, submission: str = "") -> Event:
    event = Event.objects.create(
        case=case,
        actor=user,
        step=step,
        summary=entry.summary[:300],
        body=entry.body,
        audience=entry.audience,
        is_data=entry.is_data and bool(entry.body),
        submission=submission,
    )
    for file in entry.documents:
        Document.objects.create(case=case, event=event, audience=entry.audience, **vars(file))
    return event
