from functools import cached_property
from typing import Any

from django import forms

from mitigation.cases.forms.base import StepForm
from mitigation.cases.models import Determination, Document, Event, Review
from mitigation.core.forms import ProseField, RowsField
from mitigation.rules import wording


class VersionForm(StepForm):
    """A step on the determination as the user saw it. If that has changed since, the user is told."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    @cached_property
    def latest(self) -> Determination | None:
        return self.case.latest_determination()

    @property
    def standing(self) -> str:
        recommendations = self.case.events.filter(step="recommend").count()
        return f"{self.latest.version if self.latest else 0}.{recommendations}"

    def prepare(self) -> None:
        self.initial["seen"] = self.standing

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("seen") != self.standing:
            # Having been told, the user may send the same form again.
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["seen"] = self.standing
            self.was_overtaken = True
            raise forms.ValidationError(
                "The case, its determination or the review changed while you had this form open. "
                "Read it as it now stands, then send the form again."
            )
        return self.cleaned_data


class RecommendForm(VersionForm):
    recommendation = forms.ChoiceField(choices=Review.Recommendation.choices, widget=forms.RadioSelect)
    comment = ProseField(rows=6)


class RespondForm(VersionForm):
    response = ProseField(label="How the ISO considered the recommendation", rows=6)


class ReturnForm(VersionForm):
    reason = ProseField(label="What should change", help_text="Only the ISO sees this.")


class StatementsField(RowsField[Event]):
    def label_from_instance(self, obj: Event) -> str:
        return f"{obj.summary} (entered {wording.moment(obj.at)}): “{wording.clipped(obj.body, 90)}”"


class DeterminationForm(VersionForm):
    """What every determination states. A case type adds the fields for its terms ahead of these."""

    reasons = ProseField(rows=7, help_text="The Market Party reads these in the letter.")
    cited_events = StatementsField(
        Event.objects.none(),
        label="Statements relied on",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    cited_documents = RowsField(
        Document.objects.none(),
        label="Documents relied on",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    iso_data = ProseField(
        label="The ISO’s own Data relied on",
        rows=2,
        required=False,
        help_text="Name it, for example a fuel index and its date. The letter repeats this.",
    )

    def prepare(self) -> None:
        super().prepare()
        # The MMU must be able to read whatever the determination rests on.
        self.rows_for("cited_events", self.case.events.for_mmu().filter(is_data=True))
        self.rows_for("cited_documents", self.case.documents.for_mmu().filter(is_letter=False))
        if self.latest:
            self.initial.update(
                reasons=self.latest.reasons,
                iso_data=self.latest.iso_data,
                cited_events=self.latest.cited_events.all(),
                cited_documents=self.latest.cited_documents.all(),
            )

    def grounds(self) -> dict[str, Any]:
        return {
            name: self.cleaned_data[name]
            for name in ("reasons", "cited_events", "cited_documents", "iso_data")
        }

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        if not self.errors and not (given["cited_events"] or given["cited_documents"] or given["iso_data"]):
            self.add_error(
                "iso_data", "Cite the Data that the determination rests on: tick it above or name it here."
            )
        return given
