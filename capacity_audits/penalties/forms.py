from typing import Any

from django import forms
from django.utils import timezone

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import billing, months, services
from capacity_audits.penalties.demonstration import DemonstrationTerms, Outcome, latest_end
from capacity_audits.penalties.reckoning import reckon
from capacity_audits.prices.auctions import Missing
from mitigation.cases.forms import StepForm
from mitigation.cases.terms import TermsForm, outcome_field
from mitigation.cases.uploads import DocumentsField
from mitigation.core.arrival import arrived_at
from mitigation.core.forms import DayField, MegawattsField, MonthField, ProseField, not_in_the_future
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_after, month_name


class PenaltyForm(StepForm):
    case: CapacityPenalty


def _to_approve(case: CapacityPenalty, draft: MonthlyPenalty) -> str:
    """Once a month has been approved, its new total is not the amount of the next invoice."""
    total = f"{draft}: {wording.money(draft.amount)}"
    change = billing.difference(case, draft)
    if not change.was_approved_before:
        return total
    amounts = {"bills a further": change.billed.total(), "credits": change.credited.total()}
    effect = " and ".join(f"{verb} {wording.money(amount)}" for verb, amount in amounts.items() if amount)
    return f"{total} in all. Approving {effect or 'bills and credits nothing'}."


class ApproveMonthForm(PenaltyForm):
    """The choice names the version, so a supervisor cannot approve one that arrived after the page was read."""

    template_name = "capacity_audits/penalties/approve_form.html"

    draft = forms.ChoiceField(
        label="Month",
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "That draft has been approved or recalculated. Choose again."},
    )

    def prepare(self) -> None:
        self.drafts = {months.key_of(draft): draft for draft in months.to_approve(self.case)}
        self.choices_for("draft", [(key, _to_approve(self.case, d)) for key, d in self.drafts.items()])
        self.initial["draft"] = self.initial.get("chosen") or next(iter(self.drafts), None)

    def clean_draft(self) -> Any:
        draft = self.drafts[self.cleaned_data["draft"]]
        if obstacle := services.obstacle_to_approval(draft, self.user):
            raise forms.ValidationError(obstacle)
        return draft


class InvoiceRunForm(PenaltyForm):
    template_name = ApproveMonthForm.template_name

    months = forms.MultipleChoiceField(
        label="Months",
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": "A draft has been approved or recalculated. Choose again."},
    )

    def prepare(self) -> None:
        self.drafts = {months.key_of(draft): draft for draft in months.to_approve(self.case)}
        self.choices_for("months", [(key, _to_approve(self.case, d)) for key, d in self.drafts.items()])
        self.initial["months"] = list(self.drafts)

    def clean_months(self) -> list[MonthlyPenalty]:
        drafts = [draft for key, draft in self.drafts.items() if key in self.cleaned_data["months"]]
        if obstacles := [
            f"{d}: {why}" for d in drafts if (why := services.obstacle_to_approval(d, self.user))
        ]:
            raise forms.ValidationError(obstacles)
        return drafts

    def values(self) -> dict[str, Any]:
        return {"drafts": self.cleaned_data["months"]}


class RecalculateForm(PenaltyForm):
    month = forms.ChoiceField(widget=forms.RadioSelect)
    reason = ProseField(
        label="What changed", rows=3, help_text="The Market Party reads this once it is approved."
    )

    def prepare(self) -> None:
        drafts = (draft for draft in self.case.months.latest_versions() if self.case.withheld_in(draft.month))
        self.drafts = {f"{draft.month:%Y-%m}": draft for draft in drafts}
        self.choices_for(
            "month", [(key, f"{d}: {wording.money(d.amount)}") for key, d in self.drafts.items()]
        )
        self.initial["month"] = self.initial.get("chosen")

    def clean_month(self) -> str:
        draft = self.drafts[self.cleaned_data["month"]]
        try:
            self.reckoning = reckon(self.case, draft.month)
        except Missing as missing:
            raise forms.ValidationError(missing.needs) from None
        if self.reckoning == draft.reckoning:
            raise forms.ValidationError(
                "Nothing that this month rests on has changed. Correct the data first."
            )
        return str(self.cleaned_data["month"])

    def values(self) -> dict[str, Any]:
        return {"reckoning": self.reckoning, "reason": self.cleaned_data["reason"]}


class WithheldForm(PenaltyForm):
    from_month = MonthField(label="From the auction for")
    ucap_mw = MegawattsField(
        label="UCAP withheld, MW",
        min_value=0,
        help_text="0 if all of it is back in the market. Otherwise, enter what is back as MW under Control in "
        "each month’s auction data, then recalculate those months.",
    )
    reason = ProseField(rows=3)

    def clean_from_month(self) -> Any:
        month = self.cleaned_data["from_month"]
        if month < self.case.first_month:
            raise forms.ValidationError(f"The penalty begins with {month_name(self.case.first_month)}.")
        if month > (latest := max(self.case.first_month, month_after(timezone.localdate()))):
            raise forms.ValidationError(
                f"Give {month_name(latest)} at the latest. No later auction has been held."
            )
        return month

    def clean_ucap_mw(self) -> Any:
        if self.cleaned_data["ucap_mw"] > (found := self.case.audit.ucap_kw):
            raise forms.ValidationError(
                f"The audit found {wording.megawatts(found)} MW. More needs a new audit."
            )
        return self.cleaned_data["ucap_mw"]

    def clean(self) -> dict[str, Any]:
        month, kw = self.cleaned_data.get("from_month"), self.cleaned_data.get("ucap_mw")
        if not (month and kw):
            return self.cleaned_data
        later = self.case.months.filter(month__gte=month, approval__isnull=False)
        if cancelled := [draft for draft in later if not self.case.withheld_in(draft.month)]:
            self.add_error("from_month", f"{cancelled[-1]} was billed and then cancelled. Start after it.")
        return self.cleaned_data

    def values(self) -> dict[str, Any]:
        given = super().values()
        return {"kw": given.pop("ucap_mw"), **given}


class DemonstrationForm(PenaltyForm):
    received_on = DayField(label="Received by the ISO on", validators=[not_in_the_future])
    grounds = ProseField(label="The economic considerations, other than the effect on prices", rows=7)
    documents = DocumentsField()

    def prepare(self) -> None:
        if self.user.is_party:
            del self.fields["received_on"]

    def clean_received_on(self) -> Any:
        if self.cleaned_data["received_on"] < (opened := timezone.localdate(self.case.opened_at)):
            raise forms.ValidationError(f"The penalty was not imposed until {wording.day(opened)}.")
        return self.cleaned_data["received_on"]

    def values(self) -> dict[str, Any]:
        return {"received_on": timezone.localdate(arrived_at()), **super().values()}


class DecisionForm(TermsForm):
    case: CapacityPenalty

    outcome = outcome_field(Outcome)
    justified_from = MonthField(
        label="If it is demonstrated, the first month not charged",
        required=False,
        help_text="At the latest, the month after the demonstration was received.",
    )
    field_order = ["outcome", "justified_from"]

    def prepare(self) -> None:
        super().prepare()
        self.initial["justified_from"] = latest_end(self.case) if self.case.demonstrated_on else None
        if earlier := DemonstrationTerms.of(self.case):
            self.initial["outcome"] = earlier.outcome.value
            self.initial["justified_from"] = earlier.justified_from or self.initial["justified_from"]

    def terms(self) -> DemonstrationTerms:
        terms = DemonstrationTerms(outcome=self.cleaned_data["outcome"])
        if terms.outcome is Outcome.JUSTIFIED:
            self.require("justified_from")
            terms.justified_from = self.cleaned_data.get("justified_from")
        return terms
