from datetime import datetime
from typing import Any

from django import forms

from mitigation.cases.forms import StepForm
from mitigation.cases.forms.base import not_in_the_past
from mitigation.cases.forms.data import wanted_by_field
from mitigation.cases.terms import TermsForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, DollarsField, MegawattsField, ProseField, RowsField
from mitigation.market.models import Resource
from mitigation.measures.bid_changes import further_penalty
from mitigation.measures.bid_changes.retests import retest
from mitigation.measures.bid_changes.terms import BidChangeTerms
from mitigation.measures.in_force.registry import Status
from mitigation.measures.models.bid_changes import BidChangeCase, FurtherPenalty, OfferedLevel, Revocation
from mitigation.rules import wording
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.services.runs import latest_run

QUESTION = (
    "Why did these real-time bids differ from the day-ahead ones? If your costs or opportunity costs changed "
    "after the Day-Ahead Market closed, give the level that you can justify and the Data behind it."
)


class OpenForm(forms.Form):
    question = ProseField(label="What the Market Party is asked", initial=QUESTION, rows=6)
    wanted_by = wanted_by_field(lambda parameters: parameters.justification_days)


class OfferForm(StepForm):
    case: BidChangeCase

    bids = forms.MultipleChoiceField(label="Bids that it justifies", widget=forms.CheckboxSelectMultiple)
    level = DollarsField(label="Level ($/MWh)", limit=100_000)
    from_mw = MegawattsField(
        label="From (MW)",
        min_value=0,
        required=False,
        help_text="Leave both empty for all the MW. For a withdrawal, count the MW withdrawn.",
    )
    to_mw = MegawattsField(label="To (MW)", min_value=0, required=False)
    explanation = ProseField(label="What changed after the Day-Ahead Market closed", rows=5)
    documents = DocumentsField()
    more_to_come = forms.BooleanField(
        label="More levels or Data will follow",
        help_text="Otherwise this completes your answer, and the ISO may decide before your time has run.",
        required=False,
    )

    def prepare(self) -> None:
        case = self.case
        if not (self.user.is_party and case.question.is_outstanding):
            del self.fields["more_to_come"]
        tested = retest(latest_run(case.market_day), case.party_id, Side(case.side))
        failing = (
            tested.failing.select("resource_id", "hour").unique(maintain_order=True).rows() if tested else []
        )
        resources = Resource.objects.in_bulk({resource_id for resource_id, _ in failing})
        choices = [
            (f"{resource_id}/{hour.isoformat()}", f"{resources[resource_id]}, {wording.hour(hour)}")
            for resource_id, hour in failing
        ]
        self.choices_for("bids", choices)
        self.initial["bids"] = [code for code, _ in choices]

    def clean_bids(self) -> list[tuple[str, datetime]]:
        codes = (code.rpartition("/") for code in dict.fromkeys(self.cleaned_data["bids"]))
        return [(resource_id, datetime.fromisoformat(hour)) for resource_id, _, hour in codes]

    def clean(self) -> None:
        low, high = self.cleaned_data.get("from_mw") or 0, self.cleaned_data.get("to_mw")
        if high is not None and high <= low:
            self.add_error("to_mw", f"It must be above {wording.megawatts(low)} MW.")


class DraftForm(TermsForm):
    template_name = "measures/bid_changes/draft_form.html"
    case: BidChangeCase

    accepted = RowsField(
        OfferedLevel.objects.none(),
        label="Levels that the ISO accepts as justified",
        help_text="Where two overlap, the later one counts. Elsewhere the reference level stands.",
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def prepare(self) -> None:
        super().prepare()
        self.rows_for("accepted", self.case.offered_levels.select_related("resource"))
        if earlier := BidChangeTerms.of(self.case):
            self.initial["accepted"] = earlier.accepted

    @property
    def standing(self) -> str:
        """A level offered while the form was open must not be passed over unseen."""
        return f"{super().standing}.{self.case.offered_levels.count()}"

    def terms(self) -> BidChangeTerms:
        return BidChangeTerms.following(self.case, [level.pk for level in self.cleaned_data["accepted"]])


class FurtherPenaltyForm(StepForm):
    """The choice names the amount, so nobody proposes one that arose after the page was read."""

    case: BidChangeCase

    amount = forms.TypedChoiceField(
        coerce=int,
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "The amount has changed. Check it, and choose it again."},
    )
    reason = ProseField(
        label="What was corrected", rows=3, help_text="The Market Party reads this once it is billed."
    )

    def prepare(self) -> None:
        rest, billed = further_penalty.rest(self.case), further_penalty.billed(self.case)
        self.choices_for(
            "amount", [(rest, f"{wording.money(rest)}, beyond the {wording.money(billed)} billed")]
        )
        self.initial["amount"] = rest


class BillTheRestForm(StepForm):
    """The choice names the proposal, so a supervisor cannot approve one made after the page was read."""

    case: BidChangeCase

    proposal = forms.TypedChoiceField(
        coerce=lambda pk: FurtherPenalty.objects.get(pk=pk),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "The proposal has changed. Check it, and choose it again."},
    )

    def prepare(self) -> None:
        if proposal := further_penalty.proposed(self.case):
            label = f"{wording.money(proposal.amount)}, proposed by {proposal.author}: {proposal.reason}"
            self.choices_for("proposal", [(proposal.pk, label)])
            self.initial["proposal"] = proposal.pk


class DeclineTheRestForm(BillTheRestForm):
    reason = ProseField(rows=3, help_text="The Market Party does not see this.")


class EndForm(forms.Form):
    reason = ProseField(
        label="Why it ends", help_text="Every party that it binds reads this, so name no company or bid."
    )
    was_in_error = forms.BooleanField(
        label="It was imposed in error",
        help_text="It then does not make a later revocation a repeat. The penalty is corrected on its invoice.",
        required=False,
    )
    last_day = DayField(
        label="Its new last day",
        required=False,
        validators=[not_in_the_past],
        help_text="Leave it empty to end it at once.",
    )

    def __init__(self, data: Any, revocation: Revocation) -> None:
        super().__init__(data)
        if revocation.status == Status.ENDED:
            del self.fields["last_day"]
            self.fields["reason"].label = "Why it was an error"
            self.fields["was_in_error"].required = True
