"""The one way in which a case is opened or changed: lock, recheck, write, record."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.forms import StepForm
from mitigation.cases.models import Case, Event, NumberSeries
from mitigation.cases.services import deadlines, timeline
from mitigation.cases.workflow import WORKFLOWS, Actor, State, Step, Transition
from mitigation.core.authors import acting_as
from mitigation.rules.errors import Refusal

C = TypeVar("C", bound=Case)


class InvalidInput(Exception):
    def __init__(self, form: StepForm) -> None:
        super().__init__(form.errors.as_text())
        self.form = form


@dataclass(frozen=True)
class Offer:
    step: Step
    obstacle: str | None


def lock_parties(party_ids: Iterable[int]) -> None:
    """One lock covers all of a party's cases and postings, which change each other, so none can deadlock."""
    list(MarketParty.objects.select_for_update(no_key=True).filter(pk__in=party_ids).order_by("pk"))


def begin_filing(party_id: int, by: User, submission: str) -> Case | None:
    """Take the lock for a request in the party's name. Gives the case if the same request has opened one."""
    if not (by.is_iso or (by.is_party and party_id in by.party_ids)):
        raise PermissionDenied
    lock_parties([party_id])
    earlier = Event.objects.filter(submission=submission).first() if submission else None
    return earlier.case.as_its_type() if earlier else None


def next_number(prefix: str) -> str:
    name = f"{prefix}-{timezone.localdate().year}"
    series, _ = NumberSeries.objects.select_for_update().get_or_create(prefix=name)
    series.last += 1
    series.save()
    return f"{name}-{series.last:04d}"


def open_case(case: C, state: State) -> C:
    """Number and save a new case. The caller holds the party's lock and records the first entry."""
    workflow = next(workflow for workflow in WORKFLOWS.values() if workflow.model is type(case))
    case.kind, case.number = workflow.kind, next_number(workflow.number_prefix)
    enter(case, state)
    return case


def offers(case: Case, user: User) -> list[Offer]:
    """The steps that the user's role can take from here, with what stands in the way of each."""
    steps = [transition.step for transition in case.workflow.transitions_from(case.current_state).values()]
    return [Offer(step, step.obstacle(case, user)) for step in steps if user.role in step.roles]


def require_possible(case: Case, step: Step, user: User | None) -> Transition:
    if user and (
        user.role not in step.roles or not Case.objects.visible_to(user).filter(pk=case.pk).exists()
    ):
        raise PermissionDenied
    transition = case.workflow.transitions_from(case.current_state).get(step.name)
    if transition is None:
        state = case.current_state
        label = state.public_label if user and user.is_party else state.label
        raise Refusal(f"“{step.label}” is not possible now: the case’s status is “{label}”.")
    if obstacle := step.obstacle(case, user):
        raise Refusal(obstacle)
    return transition


@transaction.atomic
def take_step(case: Case, step: Step, user: User, data: Any, files: Any = None) -> Case:
    """A user's step. Its form is checked under the lock, against the case as it is by then."""
    case = _locked(case)
    if step.form is None:
        raise PermissionDenied
    form = step.form(data, files, case=case, user=user)
    if form.submission and case.events.filter(submission=form.submission, step=step.name).exists():
        return case
    transition = require_possible(case, step, user)
    if not form.is_valid():
        raise InvalidInput(form)
    with acting_as(user):
        return _apply(case, transition, user, form.values(), form.submission)


@transaction.atomic
def take_system_step(case: Case, step: Step, /, **values: Any) -> bool:
    """A step for tasks and other services. It is skipped if it no longer applies, so it is safe to repeat."""
    case = _locked(case)
    try:
        transition = require_possible(case, step, None)
    except Refusal:
        return False
    _apply(case, transition, None, values)
    return True


def settle_turn(case: Case) -> None:
    """Save the case, with whose move it is."""
    state = case.current_state
    on_data = state.waits_for_data and case.data_items.outstanding().exists()
    case.waiting_on = Actor.PARTY if on_data else state.waiting_on or ""
    if case.waiting_on == Actor.MMU and case.events.open_questions().exists():
        case.waiting_on = Actor.ANALYST
    case.save()


def _locked(case: Case) -> Case:
    lock_parties([case.party_id])
    return case.as_its_type()


def enter(case: Case, state: State) -> None:
    """A step's effect calls this only where the next state depends on what the step found."""
    case.state, case.waiting_on = state.code, state.waiting_on or ""
    case.closed_at = timezone.now() if state.is_closed else None
    case.save()


def _apply(
    case: Case, transition: Transition, user: User | None, values: dict[str, Any], submission: str = ""
) -> Case:
    if transition.target:
        enter(case, transition.target)
    entry = transition.step.effect(case, user, **values)
    timeline.record(case, user, transition.step.name, entry, submission)
    if case.current_state.is_closed:
        deadlines.drop(case.deadlines.unmet())
    settle_turn(case)
    return case
