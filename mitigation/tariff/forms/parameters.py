from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from pydantic import ValidationError

from mitigation.core.forms import DayField, ProseField
from mitigation.rules import wording
from mitigation.rules.parameters import FIRST_DAY, Basis
from mitigation.tariff.catalogue import Parameter
from mitigation.tariff.forms.typed import field_for, in_words, unwrap
from mitigation.tariff.services import trials
from mitigation.tariff.services.parameters import Standing

CHANGE_FIELDS = ("effective_from", "reason")
TRIAL_FIELDS = ("first_day", "last_day")
TOO_EARLY = f"Parameters start on {wording.day(FIRST_DAY)}."


class ParameterForm(forms.Form):
    """One form to try a value and to save it. `needs` names the fields that this use cannot do without."""

    effective_from = DayField(
        label="In force from",
        help_text="Screens and deadlines already made keep the value that they used, even if this date is past.",
    )
    reason = ProseField(rows=2, help_text="Everyone who signs in can read it, Market Parties too.")
    first_day = DayField(label="First market day")
    last_day = DayField(label="Last market day")
    # The browser cannot know which button will be pressed.
    use_required_attribute = False

    def __init__(
        self, parameter: Parameter, data: Any = None, needs: tuple[str, ...] = (), **kwargs: Any
    ) -> None:
        super().__init__(data, **kwargs)
        self.parameter, self.needs = parameter, needs
        kind, nullable = unwrap(parameter.declared.annotation)
        self.fields["value"] = field_for(
            kind,
            label=f"New value ({parameter.unit})" if parameter.unit else "New value",
            required=not nullable,
            help_text="Leave it blank for none." if nullable else parameter.declared.description or "",
        )
        if not self.is_bound:
            latest = trials.latest_day() or timezone.localdate() - timedelta(days=1)
            self.initial = {"first_day": latest, "last_day": latest} | dict(self.initial)

    def clean_value(self) -> Any:
        try:
            return self.parameter.read(self.cleaned_data["value"])
        except ValidationError as error:
            raise forms.ValidationError(in_words(error.errors()[0])) from None

    def clean(self) -> None:
        for name in {*CHANGE_FIELDS, *TRIAL_FIELDS} - {*self.needs}:
            if self.has_error(name, "required"):
                del self.errors[name]
        for name in ("effective_from", "first_day"):
            if self.cleaned_data.get(name, FIRST_DAY) < FIRST_DAY:
                self.add_error(name, TOO_EARLY)

    def values(self, *names: str) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("value", *names) if name in self.cleaned_data}


class ConfirmationForm(forms.Form):
    reason = ProseField(
        rows=2,
        label="What you checked it against",
        help_text="Everyone who signs in can read it, Market Parties too.",
    )


class ProceduresForm(ConfirmationForm):
    """Procedure values only. A Provisional one backs sanctions, so it is confirmed on its own."""

    names = forms.MultipleChoiceField(
        label="Values that agree with the ISO’s procedures",
        widget=forms.CheckboxSelectMultiple,
        error_messages={
            "required": "Tick each value that you have checked.",
            "invalid_choice": "One of them no longer waits. Send the rest again.",
        },
    )
    field_order = ["names"]

    def __init__(self, data: Any, waiting: list[Standing]) -> None:
        super().__init__(data)
        field = self.fields["names"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [
            (
                each.parameter.name,
                f"{each.parameter}: {each.current.worded} (Section {each.parameter.section})",
            )
            for each in waiting
        ]


class ParameterFilterForm(forms.Form):
    q = forms.CharField(label="Name or section", required=False)
    basis = forms.ChoiceField(choices=[("", "All"), *Basis.choices()], required=False)
    on = DayField(label="In force on", required=False)

    def clean_on(self) -> date | None:
        day: date | None = self.cleaned_data["on"]
        if day and day < FIRST_DAY:
            raise forms.ValidationError(TOO_EARLY)
        return day

    def admits(self, standing: Standing) -> bool:
        parameter, wanted = standing.parameter, self.cleaned_data
        matches = wanted.get("q", "").lower() in f"{parameter.section} {parameter.title}".lower()
        return matches and wanted.get("basis", "") in ("", parameter.basis)
