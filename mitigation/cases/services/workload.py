"""Who has how much, and moving cases between people."""

from collections.abc import Iterable
from dataclasses import dataclass

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Actor, Case, Deadline
from mitigation.cases.services import deadlines, steps
from mitigation.cases.transitions import ASSIGN
from mitigation.rules.errors import Refusal


@dataclass
class Load:
    # None holds the cases that nobody has.
    person: User | None
    open: int = 0
    with_iso: int = 0
    with_party: int = 0
    with_mmu: int = 0
    due_soon: int = 0
    overdue: int = 0


def workload(user: User) -> list[Load]:
    staff = User.objects.filter(role__in=ISO, is_active=True)
    loads = {person: Load(person) for person in (*staff, None)}
    owed = Deadline.objects.visible_to(user).unmet().filter(owed_by__in=deadlines.THE_ISO)
    soon = set(owed.filter(due_on__range=deadlines.due_soon()).values_list("case", flat=True))
    late = set(owed.overdue().values_list("case", flat=True))
    for case in Case.objects.visible_to(user).filter(closed_at=None).select_related("assignee"):
        load = loads[case.handler]
        load.open += 1
        load.with_iso += case.waiting_on in deadlines.THE_ISO
        load.with_party += case.waiting_on == Actor.PARTY
        load.with_mmu += case.waiting_on == Actor.MMU
        load.due_soon += case.pk in soon
        load.overdue += case.pk in late
    return list(loads.values())


def reassign(cases: Iterable[Case], assignee: User, by: User) -> dict[str, str]:
    """Each case is a step of its own, so one that has moved on does not hold up the rest.

    Returns the reason for each case that was refused, by its number.
    """
    refused = {}
    for case in cases:
        try:
            if case.assignee_id != assignee.pk:
                steps.take_step(case, ASSIGN, by, {"assignee": assignee.pk})
        except (Refusal, steps.InvalidInput) as refusal:
            refused[case.number] = str(refusal)
    return refused
