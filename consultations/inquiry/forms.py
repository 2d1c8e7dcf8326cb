from django import forms
from django.utils import timezone

from consultations.inquiry import conduct
from consultations.inquiry.terms import InquiryTerms, Outcome, withheld
from consultations.models import ConductInquiry
from mitigation.cases.forms import StepForm
from mitigation.cases.forms.data import wanted_by_field
from mitigation.cases.terms import TermsForm, outcome_field
from mitigation.core.forms import ProseField
from mitigation.rules import wording
from mitigation.screens.default_bids.forms import ImposeForm
from mitigation.screens.registers.safeguards import ContactAttemptForm


class OpenForm(forms.Form):
    question = ProseField(label="What the Market Party is asked to explain")
    wanted_by = wanted_by_field(lambda parameters: parameters.inquiry_answer_days)


class ContactForm(StepForm):
    """The register's own fields, less those that the case settles."""

    attempted_at, channel, contact, was_reached, reason = (
        ContactAttemptForm.base_fields[name]
        for name in ("attempted_at", "channel", "contact", "was_reached", "reason")
    )

    def prepare(self) -> None:
        self.initial["attempted_at"] = timezone.localtime().replace(second=0, microsecond=0, tzinfo=None)


class DraftForm(TermsForm):
    template_name = "consultations/inquiry/draft_form.html"
    case: ConductInquiry

    outcome = outcome_field(Outcome)
    justifies = forms.BooleanField(
        label="The bids were competitive: record them as justified",
        help_text="They can then not be mitigated, in a price or a guarantee payment.",
        required=False,
        initial=True,
    )
    held = forms.MultipleChoiceField(
        label="Bids to hold to their reference levels", widget=forms.CheckboxSelectMultiple, required=False
    )

    def prepare(self) -> None:
        super().prepare()
        finding, self.withheld = self.case.finding, withheld(self.case)
        if conduct.BIDS not in conduct.kinds_behind(finding):
            del self.fields["justifies"]
        if self.withheld:
            self._offer_default_bid()
        else:
            del self.fields["held"]
            self.choices_for(
                "outcome", [each for each in Outcome.choices() if each[0] != Outcome.DEFAULT_BID]
            )
        if earlier := InquiryTerms.of(self.case):
            self.initial.update(
                earlier.model_dump(exclude_defaults=True) | {"outcome": earlier.outcome.value}
            )
            self.initial["held"] = list(earlier.held or self.withheld)
            self.initial["justifies"] = earlier.justifies or earlier.outcome is not Outcome.NO_ACTION

    def _offer_default_bid(self) -> None:
        imposing = ImposeForm(None, self.case.finding)
        for name in ("manner", "starts_at", "last_day", "order"):
            self.fields[name] = imposing.fields[name]
            self.fields[name].required = False
        self.fields[
            "starts_at"
        ].help_text = "Leave it empty to start as soon after the decision as prices allow."
        self.choices_for(
            "held",
            [
                (component, f"{finding.get_component_display()}, {wording.count(finding.hours, 'hour')}")
                for component, finding in self.withheld.items()
            ],
        )
        self.initial.update({"held": list(self.withheld), "last_day": imposing.initial["last_day"]})

    def terms(self) -> InquiryTerms:
        given = self.cleaned_data
        terms = InquiryTerms(outcome=given["outcome"])
        if terms.outcome is Outcome.NO_ACTION:
            terms.justifies = given.get("justifies", False)
        elif terms.outcome is Outcome.DEFAULT_BID:
            terms.held = {component: self.withheld[component].figures for component in given["held"]}
            terms.manner, terms.starts_at, terms.last_day = (
                given["manner"],
                given["starts_at"],
                given["last_day"],
            )
            terms.order = given["order"] and given["order"].pk
            self.require("held", "manner", "last_day")
        return terms
