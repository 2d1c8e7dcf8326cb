"""The demo's past, played through the real services with the clock set back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any

import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from django.utils.datastructures import MultiValueDict

from mitigation.accounts.demo import Staff, user_for
from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.cases.services import steps
from mitigation.jobs.models import Job
from mitigation.jobs.registry import Progress
from mitigation.jobs.runner import run_waiting
from mitigation.jobs.services import without_workers
from mitigation.market.demo.fleet import Plant
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import EASTERN
from mitigation.tariff.services import business_calendar

Scene = Callable[[], object]


@dataclass
class Story:
    today: date = field(default_factory=timezone.localdate)
    scenes: list[tuple[datetime, Scene]] = field(default_factory=list)

    def business_days_ago(self, days: int) -> date:
        calendar, day = business_calendar(), self.today
        while days:
            day -= timedelta(days=1)
            days -= calendar.is_business_day(day)
        return day

    def on(self, day: date, at: str, scene: Scene) -> None:
        self.scenes.append((datetime.combine(day, time.fromisoformat(at), EASTERN), scene))

    def ago(self, business_days: int, at: str, scene: Scene) -> None:
        self.on(self.business_days_ago(business_days), at, scene)

    def play(self, progress: Progress) -> None:
        now = timezone.now()
        for done, (when, scene) in enumerate(sorted(self.scenes, key=lambda timed: timed[0])):
            progress(done, len(self.scenes), f"Playing {wording.day(when)}")
            with time_machine.travel(min(when, now).timestamp()), without_workers():
                scene()
                run_waiting()
        if failed := Job.objects.exclude(state=Job.State.DONE).first():
            raise Refusal(f"The demo could not be loaded. {failed}: {failed.message}")


def attachment(name: str, text: str) -> MultiValueDict[str, Any]:
    return MultiValueDict({"documents": [SimpleUploadedFile(name, text.encode())]})


def act(case: Case, name: str, user: User, files: Any = None, **typed: Any) -> Case:
    """Open a step's form, type into it, and send it, as the user would."""
    case = case.as_its_type()
    step = case.workflow.steps[name]
    assert step.form
    shown = {
        field.name: field.value() for field in step.form(case=case, user=user) if field.value() is not None
    }
    return steps.take_step(case, step, user, shown | typed, files)


def decide(
    story: Story, staff: Staff, case: Callable[[], Case], day: date, at: str, comment: str, **draft: Any
) -> None:
    """Two scenes, because a job routes the determination to the MMU in between."""

    def send() -> None:
        act(case(), "draft", staff.analyst, cited_events=case().events.filter(is_data=True), **draft)
        act(case(), "send-to-mmu", staff.analyst)

    def approve() -> None:
        act(case(), "recommend", staff.mmu, recommendation="agree", comment=comment)
        act(case(), "respond", staff.analyst, response="Considered. No change is needed.")
        act(case(), "approve", staff.supervisor)

    story.on(day, at, send)
    story.on(day, f"{at}:30", approve)


def user_of(plant: Plant) -> User:
    return user_for(Resource.objects.get(pk=plant.id).party)
