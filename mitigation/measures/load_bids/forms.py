from datetime import UTC
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.cases.forms import StepForm
from mitigation.core.forms import HourField, PercentField, ProseField
from mitigation.measures.convergence import deciding, rescission
from mitigation.measures.load_bids import settling
from mitigation.measures.load_bids.terms import LoadBidTerms, earlier_measures
from mitigation.measures.models.load_bids import LoadBidCase, OperationalProblem, PremiumWaiver
from mitigation.rules import wording
from mitigation.tariff.services import parameters_on

CHANGED = "The days or their amounts changed while you had this form open. Check them and send it again."


class DraftForm(deciding.MeasureForm):
    template_name = "measures/load_bids/draft_form.html"
    terms_type = LoadBidTerms

    problem = forms.ModelChoiceField(
        OperationalProblem.objects.standing(), label="Operational problem, as posted", required=False
    )
    allowance_percent = PercentField(
        label="Allowance Level (% of the hour’s actual load)",
        min_value=0,
        max_value=100,
        decimal_places=2,
        required=False,
    )
    premium_percent = PercentField(
        label="Premium at the Penalty Level (% of the LBMP)",
        min_value=Decimal("0.01"),
        max_value=10_000,
        decimal_places=2,
        required=False,
    )

    def prepare(self) -> None:
        super().prepare()
        earlier, usual = LoadBidTerms.of(self.case), parameters_on(timezone.localdate())
        if earlier and earlier.period:
            self.initial.update({"problem": earlier.problem, **vars(earlier.levels)})
        else:
            self.initial["allowance_percent"] = usual.load_allowance_percent
            self.initial["premium_percent"] = usual.load_premium_percent
            self.initial["problem"] = (
                OperationalProblem.objects.standing().values_list("pk", flat=True).last()
            )

    def own_terms(self) -> dict[str, Any]:
        given = self.cleaned_data
        self.require("premium_percent")
        if given["allowance_percent"] is None:
            self.add_error("allowance_percent", "Give the Allowance Level. It may be 0.")
        if given["problem"] is None:
            self.add_error(
                "problem", "The measure needs an operational problem on the public page (Section 23.4.4.1)."
            )
        if self.errors:
            return {}
        levels = {name: given[name] for name in ("allowance_percent", "premium_percent")}
        replaces = [measure.pk for measure in earlier_measures(self.case)]
        return {"problem": given["problem"].pk, "replaces": replaces, **levels}


class RescindForm(rescission.RescindForm):
    choices = {
        **LoadBidTerms.CONDITIONS,
        "problem": "Persistent unscheduled load causes an operational problem",
    }


class DaysForm(StepForm):
    """Each choice carries its amount, so that nothing is done on a figure that the user has not seen."""

    case: LoadBidCase

    days = forms.MultipleChoiceField(
        label="Market days", widget=forms.CheckboxSelectMultiple, error_messages={"invalid_choice": CHANGED}
    )

    def offer(self, offered: dict[str, tuple[str, Any]]) -> None:
        self.offered = offered
        self.choices_for("days", [(value, label) for value, (label, _) in offered.items()])
        self.initial["days"] = list(offered)

    def chosen(self) -> list[Any]:
        return [each for value, (_, each) in self.offered.items() if value in self.cleaned_data["days"]]


class SettleForm(DaysForm):
    def prepare(self) -> None:
        offered, asked, left = {}, settling.days_with_waiver_asked(self.case), settling.standing(self.case)
        for day in settling.to_settle(self.case) if self.case.measure else []:
            amount = settling.further_due(self.case, day) or settling.credit_due(day, left)
            what = f"{'bill' if day.change > 0 else 'credit'} {wording.money(amount)}"
            if amount != abs(day.change):
                settled = "a dispute has settled" if day.change > 0 else "credit notes already cover"
                what += f", as {settled} the rest of {wording.money(abs(day.change))}"
            if day.day in asked:
                what += " (a request for a waiver is unanswered)"
            offered[f"{day.day}:{day.change}"] = f"{wording.weekday(day.day)}: {what}", day
        self.offer(offered)
        self.initial["days"] = [
            value for value, (_, day) in offered.items() if day.change < 0 or day.day not in asked
        ]

    def values(self) -> dict[str, Any]:
        return {"days": self.chosen()}


class SanctionForm(DaysForm):
    def prepare(self) -> None:
        billed = settling.to_sanction(self.case) if self.case.measure else {}
        self.offer(
            {
                f"{day}:{each.premium}": (
                    f"{wording.weekday(day)}: {wording.money(each.premium)} billed",
                    each,
                )
                for day, each in billed.items()
            }
        )

    def values(self) -> dict[str, Any]:
        return {"settlements": self.chosen()}


class WaiverForm(StepForm):
    case: LoadBidCase

    zones = forms.MultipleChoiceField(label="Load zones", widget=forms.CheckboxSelectMultiple)
    starts_at = HourField(label="From (Eastern)")
    ends_at = HourField(label="Until (Eastern)", help_text="The end of the last hour.")
    conditions = ProseField(label="The unexpected system conditions")

    def prepare(self) -> None:
        self.choices_for("zones", [(zone, zone) for zone in self.case.zones])
        self.initial["zones"] = self.case.zones

    def clean(self) -> None:
        if self.errors:
            return
        # In UTC, since Python compares and subtracts two Eastern times by the wall clock.
        for name in ("starts_at", "ends_at"):
            self.cleaned_data[name] = self.cleaned_data[name].astimezone(UTC)
        starts_at, ends_at, measure = (
            self.cleaned_data["starts_at"],
            self.cleaned_data["ends_at"],
            self.case.measure,
        )
        if ends_at <= starts_at:
            self.add_error("ends_at", "Give a time after the start.")
        elif ends_at > timezone.now():
            self.add_error(
                "ends_at", "This is in the future. Conditions are known only once the hour is over."
            )
        elif ends_at <= measure.starts_at or starts_at >= measure.end.at:
            self.add_error("starts_at", "The measure applied in none of these hours.")


class AnswerWaiverForm(StepForm):
    waiver = forms.ModelChoiceField(
        PremiumWaiver.objects.none(),
        label="Request",
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "That request has already been answered."},
    )
    status = forms.ChoiceField(
        label="Answer",
        widget=forms.RadioSelect,
        choices=[
            (PremiumWaiver.Status.GRANTED.value, "Waive these hours"),
            (PremiumWaiver.Status.REFUSED.value, "Refuse"),
        ],
    )
    reason = ProseField(label="Reasons")

    def prepare(self) -> None:
        asked = PremiumWaiver.objects.asked().filter(measure__case=self.case.pk)
        self.rows_for("waiver", asked)
        self.initial["waiver"] = asked.values_list("pk", flat=True).first()


class TakeBackWaiverForm(StepForm):
    waiver = forms.ModelChoiceField(
        PremiumWaiver.objects.none(),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "That waiver has already been taken back."},
    )
    reason = ProseField(label="Reasons")

    def prepare(self) -> None:
        self.rows_for("waiver", PremiumWaiver.objects.granted().filter(measure__case=self.case.pk))
