"""The record's PDF: what happened, how the deadlines were counted, and what was determined."""

from collections.abc import Iterator

from django.utils import timezone

from mitigation.cases import letters, prose
from mitigation.cases.changes import relied_on
from mitigation.cases.models import Audience, Case, Deadline, Determination, Document
from mitigation.cases.services.deadlines import standing
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar
from mitigation.tariff.services import business_calendar


def chronology(case: Case, audience: Audience, copy: str, documents: dict[Document, str]) -> letters.Letter:
    state = case.current_state
    status = state.public_label if audience == Audience.PARTY else state.label
    blocks = [
        prose.bullets(
            [
                f"{case.workflow.label}, concerning {case.party}",
                f"Opened on {wording.moment(case.opened_at)}",
                f"Status on {wording.moment(timezone.now())}: {': '.join(filter(None, [status, case.outcome]))}",
            ]
        ),
        prose.paragraph("SHA256SUMS.txt lists every other file in this record with its SHA-256 checksum."),
        *_events(case, audience, documents),
    ]
    if clocks := case.deadlines.for_audience(audience, case.party_id):
        calendar = business_calendar()
        blocks += [prose.heading("Deadlines"), prose.bullets(_deadline(clock, calendar) for clock in clocks)]
    # A Market Party is given the letter, never the versions.
    if audience != Audience.PARTY:
        versions = (
            case.determinations.for_mmu() if audience == Audience.MMU else case.determinations.for_iso()
        )
        blocks += [block for version in versions.reverse() for block in _determination(version)]
    return letters.Letter(
        case.number, "Whom it may concern", f"Record, {copy}: {case.title}", blocks, False, "", ""
    )


def _events(case: Case, audience: Audience, documents: dict[Document, str]) -> Iterator[prose.Block]:
    events = case.events.for_audience(audience, case.party_id).select_related("actor")
    numbers = {event.pk: number for number, event in enumerate(events, start=1)}
    for event in events:
        yield prose.heading(f"{numbers[event.pk]}. {event.summary}")
        about = f"{wording.moment(event.at)}, by {event.actor or 'Mitigation Desk'}"
        if event.reply_to_id:
            about += f", in reply to {numbers[event.reply_to_id]}"
        yield prose.paragraph(f"{about}. Audience: {event.get_audience_display()}.")
        if event.body:
            yield prose.paragraph(event.body)
        if enclosed := [path for document, path in documents.items() if document.event_id == event.pk]:
            yield prose.bullets(enclosed)


def _deadline(deadline: Deadline, calendar: Calendar) -> str:
    holidays = [
        f"{name} ({wording.day(day)})" for day, name in sorted(deadline.count.holidays_skipped.items())
    ]
    skipping = "" if deadline.calendar_days else f", skipping {wording.series(['weekends', *holidays])}"
    met = f" on {wording.moment(deadline.met_at)}" if deadline.met_at else ""
    subject = f" ({deadline.subject.rstrip('.')})" if deadline.subject else ""
    return (
        f"{deadline.name}{subject}, Section {deadline.section}: "
        f"{deadline.period} after {wording.weekday(deadline.starts_on)} is {wording.weekday(deadline.due_on)}"
        f"{skipping}. {standing(deadline, calendar).text}{met}."
    )


def _determination(version: Determination) -> list[prose.Block]:
    """The MMU's recommendations and the ISO's responses are among the events."""
    return [
        prose.heading(f"Determination, version {version.version}: {version.outcome}"),
        prose.paragraph(f"Drafted by {version.author}, {wording.moment(version.drafted_at)}."),
        *version.statement,
        prose.paragraph(f"Reasons: {version.reasons}"),
        prose.paragraph(f"Data relied on: {'; '.join(relied_on(version)) or 'none cited'}"),
    ]
