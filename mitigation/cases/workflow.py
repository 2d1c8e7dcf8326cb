"""The words in which a case type declares its workflow. `services.steps` runs it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from mitigation.accounts.roles import Roles
from mitigation.rules.terms import Term

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from mitigation.accounts.access import SignedInRequest
    from mitigation.accounts.models import User
    from mitigation.cases.forms import StepForm
    from mitigation.cases.letters import Letter
    from mitigation.cases.models import Audience, Case, Determination
    from mitigation.cases.record import Enclosure
    from mitigation.cases.services.timeline import Entry

# The roles of a step that only tasks and other services take.
SYSTEM: Roles = frozenset()


class Actor(Term):
    ANALYST = "analyst", "ISO analyst"
    SUPERVISOR = "supervisor", "ISO supervisor"
    MMU = "mmu", "MMU"
    PARTY = "party", "Market Party"


@dataclass(frozen=True)
class State:
    code: str
    label: str
    # What the Market Party is shown, which gives nothing of the ISO's deliberations away.
    public_label: str
    # Nobody, once the case is closed.
    waiting_on: Actor | None = None
    next_action: str = ""
    # Whether outstanding Data puts the next move with the Market Party.
    waits_for_data: bool = False
    # What the Market Party is told will happen next, while the move is not its own.
    public_next_action: str = "The ISO will tell you its decision in writing."

    @property
    def is_closed(self) -> bool:
        return self.waiting_on is None


# Given the case and the user, the reason why the step cannot be taken now, if there is one.
Condition = Callable[[Any, Any], str | None]


@dataclass(frozen=True)
class Step:
    name: str
    label: str
    roles: Roles
    # Takes the case, the user and the form's values by name. Returns the timeline entry.
    effect: Callable[..., "Entry"]
    form: "type[StepForm] | None" = None
    conditions: Sequence[Condition] = ()
    guidance: str = ""
    # The words on the button, where they differ from the label.
    button: str = ""
    # Offered as the way forward, ahead of the steps that can be taken at any time.
    leads: bool = False
    shows_determination: bool = False
    # Another answer than the leading step's to the same question, and offered next to it.
    is_alternative: bool = False
    # For a step of the Market Party's that the ISO can enter from a letter or e-mail: its label for the ISO.
    recorded_as: str = ""
    # The audience of what is typed, said above the button. None where the form asks, or nothing is typed.
    seen_by: "Audience | None" = None
    # False for a step that is reached from its place on the page, not from the row of buttons.
    is_listed: bool = True

    @property
    def shows_facts(self) -> bool:
        return self.leads or self.is_alternative

    def worded_for(self, user: "User") -> "Step":
        if self.recorded_as and user.is_iso:
            return replace(self, label=self.recorded_as, button="Record it")
        return self

    def obstacle(self, case: "Case", user: "User | None") -> str | None:
        return next(filter(None, (condition(case, user) for condition in self.conditions)), None)


@dataclass(frozen=True)
class Transition:
    step: Step
    sources: Sequence[State]
    # None leaves the case where it is.
    target: State | None = None


@dataclass(frozen=True)
class Workflow:
    kind: str
    label: str
    number_prefix: str
    model: "type[Case]"
    starts: Sequence[State]
    transitions: Sequence[Transition]
    # The part of the case page that is this type's own, and what fills it.
    subject_template: str
    subject: Callable[[Any, "SignedInRequest"], dict[str, Any]]
    letter: Callable[[Any, "Determination", "User | None"], "Letter"] | None = None
    # For the case's record: its calculations with their inputs, as far as the audience may see them.
    calculations: Callable[[Any, "Audience"], Iterable["Enclosure"]] | None = None
    # For reports: the cents at stake in each of these cases, by id, in a fixed number of queries.
    amounts: Callable[["QuerySet[Case]"], Mapping[int, int]] | None = None
    # The section that calls for the MMU's review, where it is not the guarantee consultation's.
    review_section: str = ""
    # The Market Party does not see the case until a timeline entry is addressed to it.
    opens_undisclosed: bool = False

    @cached_property
    def states(self) -> dict[str, State]:
        reached = [transition.target for transition in self.transitions if transition.target]
        return {state.code: state for state in (*self.starts, *reached)}

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {transition.step.name: transition.step for transition in self.transitions}

    def transitions_from(self, state: State) -> dict[str, Transition]:
        return {
            transition.step.name: transition for transition in self.transitions if state in transition.sources
        }


WORKFLOWS: dict[str, Workflow] = {}


def register(workflow: Workflow) -> Workflow:
    WORKFLOWS[workflow.kind] = workflow
    return workflow


def kinds() -> list[tuple[str, str]]:
    return sorted(((kind, workflow.label) for kind, workflow in WORKFLOWS.items()), key=lambda pair: pair[1])
