"""The part of a Consultation Request that claims extraordinary costs (23.3.3.3.2)."""

from typing import NamedTuple

from django import forms

from consultations.guarantee.services import claims
from consultations.guarantee.services.claims import Claim
from mitigation.cases.forms import OnceForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DollarsField, ProseField
from mitigation.rules.bids import hours_in_words
from mitigation.rules.extraordinary_costs import CostCategory
from mitigation.screens.models import Posting


class Row(NamedTuple):
    category: CostCategory
    amount: forms.BoundField
    description: forms.BoundField
    documents: forms.BoundField

    @property
    def is_begun(self) -> bool:
        return any(field.value() or field.errors for field in self[1:])


class ClaimFields:
    """The fields are there even where no cost can be claimed, so that a claim is refused and not dropped."""

    def __init__(self, form: OnceForm, posting: Posting) -> None:
        self.form, self.posting = form, posting
        self.hours = hours_in_words(claims.commitment_hours(posting))
        for category in CostCategory:
            form.fields[f"cost_{category}"] = DollarsField(
                label="Amount, $",
                required=False,
                min_value=0,
                limit=100_000_000,
                help_text="The total for these hours, beyond what the reference levels hold.",
            )
            form.fields[f"cost_{category}_description"] = ProseField(
                label="How it arose and was worked out", rows=3, required=False
            )
            form.fields[f"cost_{category}_documents"] = DocumentsField(label="Proof")
        form.fields["attested"] = forms.BooleanField(
            label=f"{'The request attests' if form.user.is_iso else 'I attest'}: {claims.ATTESTATION}",
            required=False,
        )

    def rows(self) -> list[Row]:
        parts = ("", "_description", "_documents")
        return [Row(each, *(self.form[f"cost_{each}{part}"] for part in parts)) for each in CostCategory]

    def begun(self) -> list[Row]:
        return [row for row in self.rows() if row.is_begun]

    def check(self) -> None:
        form, begun = self.form, self.begun()
        for row in begun:
            if not self.hours:
                form.add_error(
                    row.amount.name,
                    f"{self.posting} has no hour of an Out-of-Merit or SRE commitment beyond its day-ahead "
                    "schedule, so no extraordinary cost can be claimed.",
                )
                continue
            for field, lack in (
                (row.amount, "Give the amount that is claimed."),
                (row.description, "Say how the cost arose."),
                (row.documents, "Each cost must be documented. Add the proof."),
            ):
                if not form.cleaned_data.get(field.name, True):
                    form.add_error(field.name, lack)
        if begun and self.hours and not form.cleaned_data["attested"]:
            form.add_error("attested", "A cost cannot be claimed without this.")

    def claims(self) -> list[Claim]:
        given = self.form.cleaned_data
        return [
            Claim(
                self.posting,
                row.category,
                given[row.amount.name],
                given[row.description.name],
                given[row.documents.name],
            )
            for row in self.begun()
        ]
