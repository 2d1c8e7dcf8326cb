"""Form parts that every page shares."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import TemplatesSetting
from django.utils import timezone

from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import start_of
from mitigation.rules.units import to_cents, to_kw


class Renderer(TemplatesSetting):
    form_template_name = "core/form.html"
    field_template_name = "core/field.html"


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class DayField(forms.DateField):
    widget = DayInput
    # A mistyped year would otherwise overflow the date arithmetic further on.
    default_validators = [MinValueValidator(date(1999, 1, 1)), MaxValueValidator(date(2199, 12, 31))]


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")


class MomentField(forms.DateTimeField):
    widget = MomentInput
    default_validators = [
        MinValueValidator(start_of(date(1999, 1, 1))),
        MaxValueValidator(start_of(date(2200, 1, 1))),
    ]


class HourField(MomentField):
    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and (value.minute or value.second or value.microsecond):
            raise forms.ValidationError("Bids go by the hour. Give a time on the hour.")


def not_in_the_future(when: date) -> None:
    if when > (timezone.now() if isinstance(when, datetime) else timezone.localdate()):
        raise forms.ValidationError("This is in the future. Record it once it has happened.")


class DollarsField(forms.DecimalField):
    """Typed in dollars, with or without `$` and commas. Cleans to cents."""

    widget = forms.TextInput({"inputmode": "decimal", "class": "amount"})

    def __init__(self, *, limit: int = 10**10, **kwargs: Any) -> None:
        kwargs.setdefault("min_value", -limit)
        super().__init__(decimal_places=2, max_value=limit, **kwargs)

    def to_python(self, value: Any) -> Any:
        # Only commas that group thousands: "12,50" is refused rather than read as 1250.
        return super().to_python(
            re.sub(r"\$|(?<=\d),(?=\d{3}(?!\d))", "", value) if isinstance(value, str) else value
        )

    def clean(self, value: Any) -> int | None:
        dollars = super().clean(value)
        return None if dollars is None else to_cents(dollars)


class MegawattsField(forms.DecimalField):
    """Typed in MW. Cleans to kW."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("min_value", -100_000)
        super().__init__(decimal_places=3, max_value=100_000, **kwargs)

    def clean(self, value: Any) -> int | None:
        mw = super().clean(value)
        return None if mw is None else to_kw(mw)


class ProseField(forms.CharField):
    def __init__(self, *, rows: int = 4, **kwargs: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": rows}), max_length=20_000, **kwargs)


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Show a refusal above the form, which keeps what was typed."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(None, str(refusal))
