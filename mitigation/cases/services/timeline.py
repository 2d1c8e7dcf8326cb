from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases import chain
from mitigation.cases.models import Audience, Case, Document, Event
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


@dataclass(frozen=True)
class Entry:
    """What a step adds to the timeline. Its documents take its audience."""

    summary: str
    audience: str = Audience.ISO
    body: str = ""
    documents: Sequence[StoredFile] = ()
    is_data: bool = False
    reply_to: Event | None = None


@dataclass(frozen=True)
class Thread:
    first: Event
    replies: list[Event]


def record(case: Case, user: User | None, step: str, entry: Entry, submission: str = "") -> Event:
    if entry.reply_to and not Audience(entry.audience).is_within(entry.reply_to.audience):
        raise Refusal("A reply cannot have a wider audience than what it answers.")
    event = Event(
        case=case,
        actor=user,
        step=step,
        summary=wording.clipped(entry.summary, 300),
        body=entry.body,
        audience=entry.audience,
        is_data=entry.is_data and bool(entry.body),
        reply_to=entry.reply_to,
        submission=submission,
    )
    with transaction.atomic(savepoint=False):
        chain.append(event, entry.documents)
        for file in entry.documents:
            Document.objects.create(case=case, event=event, audience=entry.audience, **vars(file))
    return event


def threads(events: Iterable[Event]) -> list[Thread]:
    """From events oldest first, the threads with the latest activity first."""
    thread_of: dict[int | None, Thread] = {}
    for event in events:
        if thread := thread_of.get(event.reply_to_id):
            thread.replies.append(event)
        thread_of[event.pk] = thread or Thread(event, [])
    return list({thread.first.pk: thread for thread in reversed(thread_of.values())}.values())
