from datetime import date
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.cases.forms import OnceForm, StepForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, DollarsField, ProseField, not_in_the_future
from mitigation.rules import wording
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.forms import A_CENT
from mitigation.sanctions.disputes import states
from mitigation.sanctions.models.disputes import Dispute

Result, Forum = Dispute.Result, Dispute.Forum


class DisputeForm(OnceForm):
    filed_on = DayField(label="Date received", initial=timezone.localdate, validators=[not_in_the_future])
    amount = DollarsField(label="Amount disputed", min_value=A_CENT)
    withholds = forms.BooleanField(
        label="Withhold payment of the disputed amount",
        help_text="Whatever is withheld and then upheld bears interest from the date of the infraction.",
        required=False,
    )
    grounds = ProseField(
        rows=6, help_text="Include any legitimate justification for the conduct (Section 23.4.3.5.1)."
    )
    calculation = ProseField(
        label="Own calculation",
        help_text="What the penalty should be, and how that is reached.",
        required=False,
    )
    documents = DocumentsField(label="Evidence")

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["amount"] = to_dollars(account.disputable)
        self.fields["amount"].help_text = f"All or part of {wording.money(account.disputable)}."
        if self.user.is_party:
            del self.fields["filed_on"]
        if not account.withholdable:
            del self.fields["withholds"]


class DatedForm(StepForm):
    case: Dispute
    on = DayField(label="Date", initial=timezone.localdate, validators=[not_in_the_future])

    def clean_on(self) -> date:
        day: date = self.cleaned_data["on"]
        if day < self.case.filed_on:
            raise forms.ValidationError(f"The dispute was filed on {wording.day(self.case.filed_on)}.")
        return day


class StageForm(DatedForm):
    details = ProseField(help_text="Such as who hears it, and the dates set.", required=False)
    documents = DocumentsField()


class AwardForm(StageForm):
    details = ProseField(label="What was awarded")


class PetitionForm(StageForm):
    docket = forms.CharField(label="FERC docket", max_length=50)
    field_order = ["on", "docket"]


class OutcomeForm(DatedForm):
    forum = forms.ChoiceField(label="Reached by", widget=forms.RadioSelect)
    result = forms.ChoiceField(
        label="Outcome",
        widget=forms.RadioSelect,
        choices=[
            (Result.UPHELD, "Upheld: the penalty stands"),
            (Result.REDUCED, "Reduced: some or all of the disputed amount comes off"),
            (Result.CANCELLED, "Cancelled: none of the penalty should have been imposed"),
        ],
    )
    reduction = DollarsField(label="Reduced by", min_value=A_CENT, required=False)
    waives_interest = forms.BooleanField(
        label="The agreement waives interest",
        help_text="On what was withheld, and on what it gives back. A ruling cannot waive it.",
        required=False,
    )
    reasons = ProseField(label="Terms or reasons", rows=6, help_text="They go into the letter.")
    documents = DocumentsField(label="The agreement, award or order")

    def prepare(self) -> None:
        ruling = {states.ARBITRATION: Forum.ARBITRATION, states.FERC_REVIEW: Forum.FERC}
        forums = [
            forum for forum in Forum if forum in (Forum.SETTLEMENT, ruling.get(self.case.current_state))
        ]
        # A petition that is dropped leaves the award standing.
        if Forum.FERC in forums and self.case.events.filter(step=states.AWARD).exists():
            forums.insert(1, Forum.ARBITRATION)
        self.choices_for("forum", [(forum.value, forum.label) for forum in forums])
        self.initial["forum"] = forums[-1].value
        self.fields[
            "reduction"
        ].help_text = f"Only if it is reduced. {wording.money(self.case.amount)} is disputed."

    def clean(self) -> None:
        if self.cleaned_data["waives_interest"] and self.cleaned_data.get("forum") != Forum.SETTLEMENT:
            self.add_error("waives_interest", "Only an agreement of the parties can waive interest.")
        if self.errors.keys() & {"result", "reduction"}:
            return
        is_reduced, reduction = self.cleaned_data["result"] == Result.REDUCED, self.cleaned_data["reduction"]
        if is_reduced and not reduction:
            self.add_error("reduction", "Give the amount by which the penalty is reduced.")
        elif reduction and not is_reduced:
            self.add_error("reduction", "Leave this empty unless the outcome is “Reduced”.")


class ApprovalForm(StepForm):
    """Tied to the outcome that was read, so that one recorded since is not approved unseen."""

    case: Dispute
    template_name = "sanctions/disputes/approval_form.html"
    version = forms.CharField(widget=forms.HiddenInput)

    def prepare(self) -> None:
        latest = self.case.events.filter(step=states.RECORD).last()
        self.initial["version"] = str(latest and latest.pk)

    def clean(self) -> None:
        if self.cleaned_data.get("version") != self.initial["version"]:
            self.add_error(None, "The outcome has changed since you opened this page. Read the case again.")


class ReturnForm(StepForm):
    reason = ProseField(label="What should change")
