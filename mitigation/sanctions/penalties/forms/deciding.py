"""Hearing the Market Party, and deciding."""

from typing import Any

from django import forms
from django.utils import timezone

from mitigation.cases.forms import StepForm
from mitigation.cases.forms.base import not_in_the_past
from mitigation.cases.terms import TermsForm, outcome_field
from mitigation.core.forms import DayField, ProseField
from mitigation.rules import wording
from mitigation.rules.market_time import start_of
from mitigation.rules.penalty_grounds import Ground
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import flags, notice
from mitigation.sanctions.penalties.deciding import Outcome, PenaltyTerms
from mitigation.screens.registers.safeguards import ContactAttemptForm
from mitigation.tariff.services import business_calendar, parameters_on

ON_FUEL = (
    "Please give the fuel that was burned, what was paid for it and any opportunity cost, with the records that "
    "show them. If the submission was made under Section 4.1.9 of the Services Tariff, say so."
)


class ConsultForm(StepForm):
    case: PenaltyCase

    question = ProseField(label="What the Market Party is asked", rows=6)
    wanted_by = DayField(label="Answer wanted by", validators=[not_in_the_past])

    def prepare(self) -> None:
        today = timezone.localdate()
        asks = ON_FUEL if self.case.ground == Ground.FUEL else "Please give your account of it."
        self.initial["question"] = (
            f"The ISO is considering a penalty on the ground of {notice.conduct(self.case)}. {asks}"
        )
        self.initial["wanted_by"] = (
            business_calendar().count(today, parameters_on(today).inquiry_answer_days).ends_on
        )


class ConsultationHeldForm(StepForm):
    case: PenaltyCase

    attempted_at, channel, contact, reason = (
        ContactAttemptForm.base_fields[name] for name in ("attempted_at", "channel", "contact", "reason")
    )

    def prepare(self) -> None:
        self.initial["attempted_at"] = timezone.localtime().replace(second=0, microsecond=0, tzinfo=None)

    def clean_attempted_at(self) -> Any:
        if self.cleaned_data["attempted_at"] < start_of(self.case.market_day):
            raise forms.ValidationError(
                f"This is before the conduct, on {wording.day(self.case.market_day)}."
            )
        return self.cleaned_data["attempted_at"]


class ProposalForm(TermsForm):
    template_name = "sanctions/penalties/proposal_form.html"
    case: PenaltyCase

    outcome = outcome_field(Outcome)

    @property
    def standing(self) -> str:
        return f"{super().standing}.{self.case.worksheet.version}"

    def prepare(self) -> None:
        super().prepare()
        self.calculation = self.case.calculation
        self.initial["outcome"] = (
            Outcome.IMPOSE if self.calculation and self.calculation.amount else Outcome.NO_PENALTY
        ).value
        self.initial.setdefault("iso_data", f"The ISO’s market data for {wording.day(self.case.market_day)}.")

    def terms(self) -> PenaltyTerms:
        terms = PenaltyTerms(outcome=self.cleaned_data["outcome"])
        if terms.outcome is Outcome.IMPOSE and self.calculation:
            terms.calculation = self.calculation.pk
        return terms


class MultiplierReviewForm(StepForm):
    template_name = "sanctions/penalties/review_form.html"
    case: PenaltyCase

    credit_seen = forms.IntegerField(widget=forms.HiddenInput)
    corrects = forms.TypedChoiceField(label="Decision", widget=forms.RadioSelect, coerce="yes".__eq__)
    reason = ProseField(
        rows=3, help_text="If the penalty is corrected, the Market Party reads this. Name no other party."
    )

    def prepare(self) -> None:
        imposed = self.case.imposed
        self.revision = flags.revision(self.case) if imposed and imposed.amount else None
        self.credit = self.revision.credit if self.revision else 0
        correct = [("yes", f"Correct the penalty, and credit {wording.money(self.credit)}")] * bool(
            self.credit
        )
        self.choices_for("corrects", [*correct, ("no", "Let the penalty stand")])
        self.initial.update(credit_seen=self.credit, corrects="yes" if self.credit else "no")

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("credit_seen") != self.credit:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["credit_seen"] = self.credit
            raise forms.ValidationError(
                "The figures changed while you had this form open. Read them, then send it again."
            )
        return self.cleaned_data
