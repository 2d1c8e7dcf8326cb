"""What rests on the days that an import changes. Packages further down say so at start-up."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import Q

from mitigation.accounts.models import User
from mitigation.jobs.models import Job
from mitigation.jobs.services import enqueue
from mitigation.market.changes import Span
from mitigation.market.models import Import
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import FIRST_DAY
from mitigation.tariff.services import parameters_on

# The screens declare the job, which takes `import_id`, `days` and `user_id`.
RERUN_JOB = "screens.rerun"
# Nothing looks further back than a Constrained Area's twelve months.
LONGEST_MEMORY = timedelta(days=400)
# Several packages add to this group, which comes last.
CASES = "Cases"


@dataclass(frozen=True)
class Affected:
    group: str
    label: str
    url: str
    day: date
    cause: str
    state: str
    # A screen that has not been run since.
    needs_rerun: bool = False


@dataclass(frozen=True)
class Changed:
    label: str
    spans: list[Span]
    is_screened: bool
    is_history: bool

    def touches(self, first: date, last: date) -> bool:
        return any(span.first <= last and first <= span.last for span in self.spans)


class Correction:
    """An import, stored or only previewed, as seen by what was worked out before it."""

    def __init__(self, record: Import) -> None:
        self.at = record.imported_at
        self.changed = [
            Changed(
                entry["label"],
                [Span(*map(date.fromisoformat, span)) for span in entry["spans"]],
                entry["is_screened"],
                entry["is_history"],
            )
            for entry in record.report.get("changed_days", [])
        ]
        self._causes: dict[date, str] = {}

    @cached_property
    def screened(self) -> list[Changed]:
        return [changed for changed in self.changed if changed.is_screened]

    def near(self, day_field: str) -> Q:
        """Narrows a query to the days worth asking about."""
        spans = [span for changed in self.changed for span in changed.spans]
        last = min(max(span.last for span in spans), date.max - LONGEST_MEMORY) + LONGEST_MEMORY
        return Q(**{f"{day_field}__range": (min(span.first for span in spans), last)})

    def cause_for(self, day: date) -> str:
        """Why the day's screen may come out otherwise. Empty if it will not."""
        if day not in self._causes:
            own = self.cause_within(day, day, self.screened)
            others = (cause(self, day) for cause in (_as_history, *FURTHER_CAUSES))
            self._causes[day] = own or next(filter(None, others), "")
        return self._causes[day]

    def cause_within(self, first: date, last: date, among: Iterable[Changed]) -> str:
        labels = [changed.label for changed in among if changed.touches(first, last)]
        return f"Changed: {', '.join(labels)}" if labels else ""


def _as_history(correction: Correction, day: date) -> str:
    window = parameters_on(max(day, FIRST_DAY)).reference_window_days
    labels = [
        changed.label
        for changed in correction.screened
        if changed.is_history and changed.touches(day - timedelta(days=window), day)
    ]
    return f"Changed in the {window} days before: {', '.join(labels)}" if labels else ""


# Each names what rests on the changed days, as far as the user may see it.
FINDERS: list[Callable[[Correction, User | None], Iterable[Affected]]] = []
# Each gives another way in which a change reaches a day's screen, or nothing.
FURTHER_CAUSES: list[Callable[[Correction, date], str]] = []


def affected_by(record: Import, user: User | None) -> list[Affected]:
    """With no user, for the command line, everything."""
    correction = Correction(record)
    found = [each for finder in FINDERS for each in finder(correction, user)] if correction.changed else []
    return sorted(found, key=lambda each: (each.group == CASES, each.group == CASES and each.day))


def visible(model: Any, user: User | None) -> Any:
    return model.objects.visible_to(user) if user else model.objects.all()


def days_to_rerun(affected: list[Affected]) -> list[date]:
    return sorted({each.day for each in affected if each.needs_rerun})


@transaction.atomic
def ask_for_rerun(record: Import, by: User) -> Job:
    """Screens again, and posts nothing. A double click queues one job."""
    Import.objects.select_for_update(no_key=True).get(pk=record.pk)
    if job := Job.objects.filter(kind=RERUN_JOB, arguments__import_id=record.pk).unfinished().first():
        return job
    days = [day.isoformat() for day in days_to_rerun(affected_by(record, by))]
    if not days:
        raise Refusal("No screen is out of date because of this import.")
    title = f"Screen {wording.count(len(days), 'day')} again after a correction"
    return enqueue(RERUN_JOB, title, by=by, import_id=record.pk, days=days, user_id=by.pk)
