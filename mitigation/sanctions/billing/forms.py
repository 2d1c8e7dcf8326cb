from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.cases.forms import OnceForm
from mitigation.core.forms import DayField, DollarsField, ProseField, not_in_the_future, today_or_earlier
from mitigation.rules import wording
from mitigation.sanctions.models.billing import Invoice, InvoiceLine

A_CENT = Decimal("0.01")


class ReferenceField(forms.CharField):
    def __init__(self, help_text: str = "") -> None:
        super().__init__(label="Bank reference", max_length=100, help_text=help_text)

    def to_python(self, value: Any) -> str:
        """Spaced as a file's would be, so that one payment is known by either route."""
        return " ".join((super().to_python(value) or "").split())


class PaymentForm(forms.Form):
    amount = DollarsField(label="Amount received", min_value=A_CENT)
    received_on = DayField(label="Date received", initial=timezone.localdate, validators=[not_in_the_future])
    reference = ReferenceField("It keeps the same payment from being recorded twice.")


class ReversalForm(forms.Form):
    reason = ProseField(rows=3, help_text="The Market Party reads this.")


class RefundForm(forms.Form):
    refunded_on = DayField(label="Date paid", initial=timezone.localdate, validators=[not_in_the_future])
    amount = DollarsField(label="Amount paid", min_value=A_CENT, help_text="With interest to that date.")
    is_part = forms.BooleanField(
        label="It is only a part of the refund",
        required=False,
        help_text="The amount is divided into principal and its interest. The rest goes on bearing interest.",
    )
    reference = ReferenceField()


class LineField(forms.ModelChoiceField[InvoiceLine]):
    def label_from_instance(self, obj: InvoiceLine) -> str:
        return f"{obj} ({wording.money(obj.remaining)} left)"


class CreditForm(OnceForm):
    amount = DollarsField(label="Amount to credit", min_value=A_CENT)
    line = LineField(None, required=False, empty_label="Every line, pro rata", label="Take it off")
    reason = ProseField(rows=3, help_text="It is printed on the credit note.")

    def __init__(self, *args: Any, invoice: Invoice, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        lines = self.fields["line"].queryset = invoice.lines.prefetch_related("credits")  # type: ignore[attr-defined]
        if len(lines) == 1:
            del self.fields["line"]

    def values(self) -> dict[str, Any]:
        return super().values() | {"key": self.submission}


class SettlementDayForm(forms.Form):
    on = DayField(label="If paid on", required=False)


class AsOfForm(forms.Form):
    as_of = DayField(label="As of", required=False, validators=[today_or_earlier])


class PeriodForm(forms.Form):
    first_day = DayField(label="From", required=False)
    last_day = DayField(label="Through", required=False)

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and first > (last or timezone.localdate()):
            self.add_error("first_day", "The period starts after it ends.")
