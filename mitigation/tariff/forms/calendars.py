from typing import Any

from django import forms

from mitigation.core.forms import DayField, ProseField, WholeField

YEARS = range(1999, 2200)


class YearForm(forms.Form):
    year = WholeField(min_value=YEARS[0], max_value=YEARS[-1], required=False)


class RemovalForm(forms.Form):
    day = DayField()
    reason = ProseField(rows=2, help_text="Everyone who signs in can read it, Market Parties too.")
    shorten = forms.BooleanField(
        label="Also bring forward the dates that Market Parties have been told, and send each a notice",
        required=False,
    )

    def values(self) -> dict[str, Any]:
        return {"holiday": "", **self.cleaned_data}


class HolidayForm(RemovalForm):
    holiday = forms.CharField(label="Name of the holiday", max_length=100)
