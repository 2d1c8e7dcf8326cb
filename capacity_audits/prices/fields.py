from datetime import date
from typing import Any

from django import forms

from mitigation.core.forms import DayField


class MonthInput(forms.DateInput):
    input_type = "month"

    def __init__(self) -> None:
        # The placeholder is for browsers that have no month picker.
        super().__init__({"placeholder": "2025-07"}, format="%Y-%m")


class MonthField(DayField):
    """Cleans to the month's first day."""

    widget = MonthInput
    input_formats = ["%Y-%m", "%Y-%m-%d", "%B %Y", "%b %Y"]
    default_error_messages = {"invalid": "Write the month as 2025-07."}

    def to_python(self, value: Any) -> date | None:
        day = super().to_python(value)
        return day and day.replace(day=1)
