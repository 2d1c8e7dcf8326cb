"""Where each step that a user can take is offered. It is the same on every case type."""

from dataclasses import dataclass, field

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.cases.services import steps
from mitigation.cases.transitions import ASSIGN, COMMENT, REPLY, TAKE
from mitigation.cases.workflow import Step


@dataclass
class Buttons:
    # The way forward, then the other answers to the same question, such as returning a draft.
    leading: list[Step] = field(default_factory=list)
    alternatives: list[Step] = field(default_factory=list)
    # Leading steps that are not possible yet, each with the reason.
    blocked: list[steps.Offer] = field(default_factory=list)
    others: list[Step] = field(default_factory=list)
    for_the_party: list[Step] = field(default_factory=list)
    # In the head of the page.
    casework: list[Step] = field(default_factory=list)
    can_reply: bool = False


def buttons_for(case: Case, user: User) -> Buttons:
    buttons = Buttons()
    for offer in steps.offers(case, user):
        step = offer.step.worded_for(user)
        if step == REPLY:
            buttons.can_reply = True
        elif offer.obstacle and step.leads:
            buttons.blocked.append(offer)
        elif step.is_listed and not offer.obstacle:
            _row_of(step, buttons, user).append(step)
    return buttons


def _row_of(step: Step, buttons: Buttons, user: User) -> list[Step]:
    if step in (TAKE, ASSIGN, COMMENT):
        return buttons.casework
    if step.leads:
        return buttons.leading
    if step.is_alternative:
        return buttons.alternatives
    return buttons.for_the_party if step.recorded_as and user.is_iso else buttons.others
