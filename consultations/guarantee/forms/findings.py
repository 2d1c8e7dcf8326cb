"""The part of a determination that accepts each claimed cost in whole, in part or not at all."""

from typing import NamedTuple

from django import forms

from consultations.guarantee.terms import CostFinding, ResultTerms
from consultations.models import ConsultedResult, CostClaim
from mitigation.core.forms import DollarsField
from mitigation.rules import wording
from mitigation.rules.units import to_dollars


class Row(NamedTuple):
    claim: CostClaim
    accepted: forms.BoundField
    reason: forms.BoundField


class FindingFields:
    def __init__(self, form: forms.Form, result: ConsultedResult, earlier: ResultTerms | None) -> None:
        self.form, self.result = form, result
        self.claims = list(result.claims.all())
        self.is_asked = bool(self.claims) and not result.has_lapsed
        self.rows = [self._row(claim, earlier) for claim in self.claims if self.is_asked]
        if self.is_asked:
            form.fields[f"committed_late_{result.pk}"] = forms.BooleanField(
                label="The ISO's records show that the commitment was made after the Day-Ahead Market posted",
                required=False,
                initial=bool(earlier and earlier.accepted_costs),
            )
            self.committed_late = form[f"committed_late_{result.pk}"]

    def _row(self, claim: CostClaim, earlier: ResultTerms | None) -> Row:
        found = earlier.costs.get(claim.pk) if earlier else None
        accepted, reason = f"accepted_{claim.pk}", f"accepted_{claim.pk}_reason"
        self.form.fields[accepted] = DollarsField(
            label="Accepted, $",
            help_text=f"From 0 to the {wording.money(claim.amount)} claimed.",
            min_value=0,
            initial=to_dollars(found.accepted) if found else None,
        )
        self.form.fields[reason] = forms.CharField(
            label="If less than claimed, why", required=False, max_length=1000, initial=found and found.reason
        )
        return Row(claim, self.form[accepted], self.form[reason])

    def decided_before(self) -> list[CostClaim]:
        """In earlier consultations on this result, so that no cost is accepted twice."""
        on_result = CostClaim.objects.filter(result__posting__in=self.result.posting.revisions())
        return list(on_result.filter(accepted__isnull=False).select_related("result__consultation"))

    def check(self) -> None:
        given = self.form.cleaned_data
        if any(given[row.accepted.name] for row in self.rows) and not given[self.committed_late.name]:
            self.form.add_error(self.committed_late.name, "No cost can be accepted without this.")
        for claim, accepted, reason in self.rows:
            if given[accepted.name] > claim.amount:
                self.form.add_error(accepted.name, f"Only {wording.money(claim.amount)} was claimed.")
            elif given[accepted.name] < claim.amount and not given[reason.name]:
                self.form.add_error(reason.name, "Tell the Market Party why the rest is not accepted.")

    def findings(self) -> dict[int, CostFinding]:
        if not self.is_asked:
            return {
                claim.pk: CostFinding(accepted=0, reason="The time to decide ended.") for claim in self.claims
            }
        given = self.form.cleaned_data
        return {
            claim.pk: CostFinding(accepted=given[accepted.name], reason=given[reason.name])
            for claim, accepted, reason in self.rows
        }
