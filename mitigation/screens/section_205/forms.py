from typing import Any

from django import forms

from mitigation.cases.forms import StepForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules import wording
from mitigation.screens.models import Section205Case


class OpenCaseForm(forms.Form):
    question = ProseField(
        label="What the Market Party is asked to explain", help_text="The Market Party reads this."
    )


class ProposalForm(StepForm):
    reasons = ProseField(rows=6)


class ApprovalForm(StepForm):
    """Tied to the proposal that was read, so that one made since is not approved unseen."""

    case: Section205Case
    proposal = forms.CharField(widget=forms.HiddenInput)

    def prepare(self) -> None:
        latest = self.case.events.filter(step__startswith="propose").last()
        self.initial["proposal"] = str(latest and latest.pk)

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("proposal") != self.initial["proposal"]:
            self.add_error(None, "The proposal has changed since you opened this page. Read the case again.")
        return self.cleaned_data


class SendBackForm(StepForm):
    reason = ProseField(label="What should change")


class FilingForm(StepForm):
    case: Section205Case
    docket = forms.CharField(label="FERC docket", max_length=50)
    filed_on = DayField(validators=[not_in_the_future])
    measure = ProseField(label="The mitigation measure sought")
    documents = DocumentsField(label="The filing")

    def clean_filed_on(self) -> Any:
        conduct_on = self.case.finding.run.market_day
        if self.cleaned_data["filed_on"] < conduct_on:
            raise forms.ValidationError(f"This is before the conduct, on {wording.day(conduct_on)}.")
        return self.cleaned_data["filed_on"]
