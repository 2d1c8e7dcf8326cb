"""How a case stands, in the words that a given user may read."""

from dataclasses import dataclass

from django.db.models import Q

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Actor, Case


@dataclass(frozen=True)
class Status:
    label: str
    tone: str
    waiting_on: str
    next_action: str


def status_for(case: Case, user: User) -> Status:
    state = case.current_state
    label = state.public_label if user.is_party else state.label
    if state.is_closed:
        return Status(label, "good" if case.outcome else "", "", "")
    if case.waiting_on == Actor.PARTY and state.waits_for_data:
        return Status(
            "Waiting for Data", "warn", Actor.PARTY.label, "Provide the Data, give a date, or decline."
        )
    if user.is_party and case.waiting_on != Actor.PARTY:
        return Status(label, "info", "ISO", state.public_next_action)
    if state.waiting_on == Actor.MMU and case.waiting_on == Actor.ANALYST:
        return Status(label, "warn", Actor.ANALYST.label, "The MMU has asked for more. Answer it.")
    return Status(label, "info", Actor(case.waiting_on).label, state.next_action)


# The query for `Case.handler`.
HANDLED = Q(assignee__is_active=True, assignee__role__in=ISO)
