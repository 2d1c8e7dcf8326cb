"""Trying a value on past days. Nothing that a trial finds is kept as a run."""

from collections import Counter
from dataclasses import asdict
from datetime import date
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.jobs.registry import Progress
from mitigation.jobs.services import enqueue
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import days_from
from mitigation.tariff.catalogue import Parameter
from mitigation.tariff.effects import SCREENS, DayTried, Difference
from mitigation.tariff.models import Effect, Trial, TrialFinding
from mitigation.tariff.services.in_force import parameters_on, supposing
from mitigation.tariff.services.parameters import require_coherent

TRIAL = "tariff.trial"
LONGEST_TRIAL_DAYS = 31


def latest_day() -> date | None:
    return max(filter(None, (screen.latest_day() for screen in SCREENS)), default=None)


@transaction.atomic
def ask_for_trial(
    parameter: Parameter, value: object, first_day: date, last_day: date, by: User, **draft: Any
) -> Trial:
    if last_day < first_day:
        raise Refusal(
            f"The last day, {wording.day(last_day)}, is before the first, {wording.day(first_day)}."
        )
    if last_day > timezone.localdate():
        raise Refusal(f"{wording.day(last_day)} has not come yet. A trial runs on past days.")
    if (last_day - first_day).days >= LONGEST_TRIAL_DAYS:
        raise Refusal(f"Try at most {LONGEST_TRIAL_DAYS} days at a time: each is screened twice.")
    days = days_from(first_day, last_day)
    if all(getattr(parameters_on(day), parameter.name) == parameter.read(value) for day in days):
        raise Refusal(f"The value on those days is {parameter.worded(value)} already.")
    require_coherent(parameter.name, value, days)
    trial = Trial.objects.create(
        name=parameter.name,
        value=parameter.stored(value),
        first_day=first_day,
        last_day=last_day,
        asked_by=by,
        **draft,
    )
    trial.job = enqueue(TRIAL, str(trial), by=by, trial_id=trial.pk)
    trial.save()
    return trial


def run(trial: Trial, progress: Progress) -> None:
    days, tried = days_from(trial.first_day, trial.last_day), list[DayTried]()
    progress(0, len(days), f"Screening {wording.day(days[0])} with and without the change")
    for screen in SCREENS:
        for day in screen.compare(days, partial(supposing, trial.name, trial.value)):
            tried.append(day)
            progress(len(tried), len(days) * len(SCREENS), f"Tried {wording.day(day.day)}")
    with transaction.atomic():
        trial.findings.all().delete()  # a job may run twice
        TrialFinding.objects.bulk_create(
            TrialFinding(trial=trial, market_day=day.day, effect=_effect(found), **asdict(found))
            for day in tried
            for found in day.differences
        )
        trial.days = [_counts(trial.parameter, day) for day in tried]
        trial.save(update_fields=["days"])


def _effect(difference: Difference) -> Effect:
    if not difference.before:
        return Effect.APPEAR
    return Effect.CHANGE if difference.after else Effect.DISAPPEAR


def _counts(parameter: Parameter, tried: DayTried) -> dict[str, Any]:
    counts = Counter((found.kind, _effect(found)) for found in tried.differences)
    return {
        "day": tried.day.isoformat(),
        "in_force": parameter.worded(getattr(parameters_on(tried.day), parameter.name)),
        "refusal": tried.refusal,
        "unchanged": tried.unchanged,
        "kinds": [
            {"kind": kind} | {effect.value: counts[kind, effect] for effect in Effect}
            for kind in sorted({kind for kind, _ in counts})
        ],
    }
