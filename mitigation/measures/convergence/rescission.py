"""Ending a measure once one of its conditions is no longer met."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, TypeVar

from django import forms
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases import letters, prose
from mitigation.cases.forms import StepForm
from mitigation.cases.models import Audience
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.workflow import Step
from mitigation.core.forms import ProseField
from mitigation.measures.convergence import monitor
from mitigation.measures.in_force.registry import Status
from mitigation.measures.models.convergence import DivergenceCase, ImposedMeasure
from mitigation.rules import wording

M = TypeVar("M", bound=ImposedMeasure)
# The ISO may end a measure sooner though all its findings hold.
STILL_NEEDED = {"needed": "The measure is needed on its present terms (Section 23.4.8)"}


def converged(measures: Iterable[M]) -> list[M]:
    """Those that still run though all their zones are within the alert level. A prompt, not a determination."""
    if not (running := [measure for measure in measures if measure.status == Status.IN_FORCE]):
        return []
    calm = set(monitor.deviations_on(monitor.latest_priced_day()).filter(on_alert=False)["zone"])
    return [measure for measure in running if calm.issuperset(measure.zones)]


class RescindForm(StepForm):
    conditions = forms.MultipleChoiceField(label="What is no longer so", widget=forms.CheckboxSelectMultiple)
    reason = ProseField(label="How the ISO determined that")
    choices: ClassVar[Mapping[str, str]]

    def prepare(self) -> None:
        self.choices_for("conditions", [*self.choices.items(), *STILL_NEEDED.items()])

    def values(self) -> dict[str, Any]:
        given, words = super().values(), {**self.choices, **STILL_NEEDED}
        return given | {"conditions": [words[name] for name in given["conditions"]]}


def has_not_ended(case: DivergenceCase, user: User) -> str | None:
    return None if case.measure and case.measure.status != Status.ENDED else "No measure is in force."


def rescind(case: DivergenceCase, user: User, conditions: list[str], reason: str) -> Entry:
    measure = case.measure
    measure.rescind(user, reason)
    blocks = [
        prose.paragraph(
            f"The measure of which you had notice on {wording.moment(measure.imposed_at)} is rescinded. From "
            f"{wording.moment(timezone.now())}, this no longer binds you:"
        ),
        prose.bullets([measure.terms]),
        prose.heading("What the ISO has determined to be no longer so"),
        prose.bullets(conditions),
        prose.heading("Reasons"),
        prose.paragraph(reason),
    ]
    letter = letters.issue(letters.write(case, f"Rescission: {case.title}", blocks, user), "rescission")
    notices.tell_party(
        case, "measure rescinded", "The ISO has rescinded the measure. Its letter is in the portal."
    )
    case.outcome = "Measure imposed, and later rescinded"
    return Entry("The measure was rescinded", Audience.PARTY, prose.as_text(blocks[2:]), [letter])


def rescinding(form: type[RescindForm], section: str) -> Step:
    return Step(
        "rescind",
        "Rescind the measure",
        SUPERVISORS,
        rescind,
        form,
        [has_not_ended],
        guidance=f"It must be rescinded once a condition is no longer met (Section {section}). It ends at once.",
        seen_by=Audience.PARTY,
    )
