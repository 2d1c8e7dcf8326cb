"""Ending a measure once one of its conditions is no longer met."""

from collections.abc import Mapping
from typing import Any, ClassVar

import polars as pl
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


def has_converged(measure: ImposedMeasure) -> bool:
    """Whether it still runs though all its zones are within the alert level. A prompt, not a determination."""
    if measure.status != Status.IN_FORCE:
        return False
    latest = monitor.deviations_on(monitor.latest_priced_day()).filter(pl.col("zone").is_in(measure.zones))
    return not latest["on_alert"].fill_null(True).any()


class RescindForm(StepForm):
    conditions = forms.MultipleChoiceField(
        label="The conditions that are no longer met", widget=forms.CheckboxSelectMultiple
    )
    reason = ProseField(label="How the ISO determined that")
    choices: ClassVar[Mapping[str, str]]

    def prepare(self) -> None:
        self.choices_for("conditions", list(self.choices.items()))

    def values(self) -> dict[str, Any]:
        given = super().values()
        return given | {"conditions": [self.choices[name] for name in given["conditions"]]}


def has_not_ended(case: DivergenceCase, user: User) -> str | None:
    return None if case.measure and case.measure.status != Status.ENDED else "No measure is in force."


def rescind(case: DivergenceCase, user: User, conditions: list[str], reason: str) -> Entry:
    case.measure.rescind(user, reason)
    blocks = [
        prose.paragraph(
            f"The measure imposed in this case is rescinded from {wording.moment(timezone.now())}. The ISO has "
            "determined that the following is no longer so."
        ),
        prose.bullets(conditions),
        prose.heading("Reasons"),
        prose.paragraph(reason),
    ]
    letter = letters.issue(letters.write(case, f"Rescission: {case.title}", blocks, user), "rescission")
    notices.tell_party(
        case, "measure rescinded", "The ISO has rescinded the measure. Its letter is in the portal."
    )
    case.outcome = "Measure imposed, and later rescinded"
    return Entry("The measure was rescinded", Audience.PARTY, prose.as_text(blocks[1:]), [letter])


def rescinding(form: type[RescindForm], section: str) -> Step:
    return Step(
        "rescind",
        "Rescind the measure",
        SUPERVISORS,
        rescind,
        form,
        [has_not_ended],
        guidance=f"It must be rescinded once a condition is no longer met ({section}). It ends at once.",
        seen_by=Audience.PARTY,
    )
