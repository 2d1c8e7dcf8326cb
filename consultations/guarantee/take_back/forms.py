from typing import Any, NamedTuple

from django import forms

from consultations.guarantee.take_back import close_out, services
from consultations.guarantee.take_back.terms import Finder, Ground, TakeBackTerms, Taken
from consultations.models import CostClaim, CostTakeBack
from mitigation.cases.forms import DeterminationForm, StepForm, VersionForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DollarsField, ProseField
from mitigation.rules import wording
from mitigation.rules.units import to_dollars


class OpeningForm(StepForm):
    doubt = ProseField(label="What puts the costs in question", rows=5)
    documents = DocumentsField()


class Row(NamedTuple):
    claim: CostClaim
    amount: forms.BoundField
    ground: forms.BoundField
    closed_out: str | None


class TakeBackForm(DeterminationForm):
    template_name = "consultations/guarantee/take_back/draft_form.html"
    case: CostTakeBack

    found_by = forms.ChoiceField(
        label="Whose finding it is",
        choices=Finder.choices,
        widget=forms.RadioSelect,
        initial=Finder.ISO.value,
    )
    order = forms.CharField(label="The Commission's docket and order", required=False, max_length=200)

    def prepare(self) -> None:
        super().prepare()
        earlier = TakeBackTerms.model_validate(self.latest.terms) if self.latest else None
        if earlier:
            self.initial.update(found_by=earlier.found_by.value, order=earlier.order)
        taken = earlier.taken if earlier else {}
        self.rows = [
            self._row(claim, taken.get(claim.pk)) for claim in close_out.kept_claims(self.case.consultation)
        ]

    def _row(self, claim: CostClaim, earlier: Taken | None) -> Row:
        amount, ground = f"taken_{claim.pk}", f"taken_{claim.pk}_ground"
        self.fields[amount] = DollarsField(
            label="Take back, $",
            help_text=f"Up to {wording.money(claim.kept)}. Leave it empty if the cost stands.",
            required=False,
            min_value=0,
            initial=to_dollars(earlier.amount) if earlier else None,
        )
        self.fields[ground] = forms.ChoiceField(
            label="Because it was",
            choices=Ground.choices,
            widget=forms.RadioSelect,
            required=False,
            initial=earlier.ground.value if earlier else None,
        )
        return Row(claim, self[amount], self[ground], close_out.obstacle(claim))

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        if given.get("found_by") == Finder.COMMISSION and given.get("order") == "":
            self.add_error("order", "Name the order in which the Commission made the finding.")
        for claim, amount, ground, closed_out in self.rows:
            if not given.get(amount.name):
                continue
            if closed_out:
                self.add_error(amount.name, closed_out)
            elif given[amount.name] > claim.kept:
                self.add_error(amount.name, f"Only {wording.money(claim.kept)} stands accepted.")
            elif given.get(ground.name) == "":
                self.add_error(ground.name, "Choose the ground for taking it back.")
        return given

    def values(self) -> dict[str, Any]:
        given = self.cleaned_data
        taken = {
            row.claim.pk: Taken(amount=given[row.amount.name], ground=given[row.ground.name])
            for row in self.rows
            if given[row.amount.name]
        }
        terms = TakeBackTerms(found_by=given["found_by"], order=given["order"], taken=taken)
        return {"terms": terms, **self.grounds()}


class ApprovalForm(VersionForm):
    case: CostTakeBack

    def prepare(self) -> None:
        super().prepare()
        days = close_out.days_for(services.claims_taken(self.case)) if self.latest else {}
        if unknown := [f"{month:%B %Y}" for month, day in days.items() if day is None]:
            self.fields["not_closed_out"] = forms.BooleanField(
                label=f"No Close-Out Settlement has been issued for {wording.series(unknown)}",
                help_text="The register of Close-Out Settlements has no date to check this against.",
            )
