from dataclasses import asdict
from datetime import date

from celery import shared_task
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.market.effects import RERUN_JOB
from mitigation.rules.errors import Refusal
from mitigation.screens.models import Replay
from mitigation.screens.services import ranges, replays, runs, schedule


@job_kind(runs.SCREEN)
def screen(progress: Progress, first: str, last: str, post: bool, user_id: int | None) -> Outcome:
    by = User.objects.get(pk=user_id) if user_id else None
    days = runs.days_to_screen(date.fromisoformat(first), date.fromisoformat(last))
    report = ranges.screen_each(days, post=post, by=by, progress=progress, offer=ranges.to_workers)
    message = _message(report)
    return Outcome(message, report.runs[0].get_absolute_url() if first == last else reverse("screens:days"))


@job_kind(ranges.SCREEN_AHEAD)
def screen_ahead(progress: Progress, days: list[str], user_id: int | None, after: int) -> Outcome:
    """The job that offered these days reports any refusal, when it comes to them."""
    by = User.objects.get(pk=user_id) if user_id else None
    report = ranges.screen_each(_dates(days), by=by, progress=progress, offer=ranges.to_workers, after=after)
    return Outcome(report.summary, reverse("screens:days"))


@job_kind(RERUN_JOB)
def rerun(progress: Progress, import_id: int, days: list[str], user_id: int) -> Outcome:
    by = User.objects.get(pk=user_id)
    report = ranges.screen_each(_dates(days), by=by, progress=progress, offer=ranges.to_workers)
    return Outcome(_message(report), reverse("market:import", args=[import_id]))


def _dates(days: list[str]) -> list[date]:
    return list(map(date.fromisoformat, days))


def _message(report: ranges.Report) -> str:
    message = "\n".join([*report.refusals, report.summary]).strip()
    if report.refusals:
        raise Refusal(message)
    return message


@job_kind(replays.REPLAY)
def replay(progress: Progress, replay_id: int) -> Outcome:
    asked = Replay.objects.get(pk=replay_id)
    progress(0, 1, "Screening the day again from what the run read")
    compared = replays.replay(asked.run)
    asked.tables = [asdict(table) for table in compared]
    asked.save(update_fields=["tables"])
    return Outcome(replays.verdict(asked.run, compared), reverse("screens:inputs", args=[asked.run_id]))


@shared_task
def post_on_schedule() -> None:
    schedule.post_days_due()
