from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.cases.forms.base import StepForm, not_in_the_past
from mitigation.cases.models import DataItem
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField
from mitigation.rules.parameters import Parameters
from mitigation.tariff.services import business_calendar, parameters_on

Status = DataItem.Status


def wanted_by_field(business_days: Callable[[Parameters], int]) -> DayField:
    """For the question with which the ISO opens a case. It proposes the usual time to answer."""

    def usual() -> date:
        today = timezone.localdate()
        return business_calendar().count(today, business_days(parameters_on(today))).ends_on

    return DayField(label="Answer wanted by", validators=[not_in_the_past], initial=usual)


class AskForDataForm(StepForm):
    description = ProseField(label="Data wanted")
    wanted_by = DayField(required=False, validators=[not_in_the_past])


class PromiseForm(StepForm):
    description = ProseField(label="What will follow", rows=2)
    expected_on = DayField(label="By when", validators=[not_in_the_past])


class AnswerForm(StepForm):
    item = forms.ModelChoiceField(
        DataItem.objects.none(),
        label="Data",
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "That Data is no longer outstanding."},
    )
    status = forms.ChoiceField(
        label="Answer",
        widget=forms.RadioSelect,
        choices=[
            (Status.PROVIDED.value, "Here it is"),
            (Status.PROMISED.value, "It will follow"),
            (Status.DECLINED.value, "It cannot or will not be provided"),
        ],
    )
    text = ProseField(label="Explanation", required=False)
    documents = DocumentsField()
    expected_on = DayField(label="If it will follow, by when", required=False, validators=[not_in_the_past])

    def prepare(self) -> None:
        outstanding = self.case.data_items.outstanding()
        self.rows_for("item", outstanding)
        if len(outstanding) == 1:
            self.initial["item"] = outstanding[0].pk
        else:
            self.initial["item"] = self.initial.get("chosen")

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        if given["status"] == Status.PROVIDED and not (given["text"] or given["documents"]):
            self.add_error("text", "Write the Data here, or add a document.")
        elif given["status"] == Status.PROMISED and not given["expected_on"]:
            self.add_error("expected_on", "Give the date on which you expect to provide it.")
        elif given["status"] == Status.DECLINED and not given["text"]:
            self.add_error("text", "Say why it will not be provided.")
        return given
