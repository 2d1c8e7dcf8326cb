from datetime import date
from typing import Any

from mitigation.core.forms import DayField, DayInput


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
    input_formats = ["%Y-%m", "%Y-%m-%d", "%B %Y", "%b %Y"]
    default_error_messages = {"invalid": "Write the month as 2025-07."}

    def to_python(self, value: Any) -> date | None:
        day = super().to_python(value)
        return day and day.replace(day=1)
