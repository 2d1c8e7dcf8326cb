from datetime import date
from typing import Any

from django import forms

from mitigation.core.forms import DayField, DayInput
from mitigation.core.written.dates import as_first_day


class MonthInput(DayInput):
    input_type = "month"

    def __init__(self) -> None:
        super().__init__()
        self.format = "%Y-%m"
        # For browsers that have no month picker.
        self.attrs["placeholder"] = "2025-07"


class MonthField(DayField):
    """Cleans to the month's first day."""

    widget = MonthInput

    def to_python(self, value: Any) -> date | None:
        try:
            day = super().to_python(as_first_day(value.strip()) if isinstance(value, str) else value)
        except forms.ValidationError:
            raise forms.ValidationError("Write the month as 2025-07.", code="invalid") from None
        return day and day.replace(day=1)
