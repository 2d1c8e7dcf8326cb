from collections.abc import Sequence
from datetime import time
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.core.forms import DayField, LongChoices, ProseField, RowsField, WholeField
from mitigation.screens.models import Finding, Handling, PostingSchedule


class ScreenForm(forms.Form):
    day = DayField(label="Market day")
    through = DayField(required=False, help_text="The last day, to screen a range.")
    post = forms.BooleanField(
        label="Post the results to Market Parties straight away",
        required=False,
        help_text="Posting starts their 15 business days and cannot be undone. Leave it off to read the results first.",
    )

    def days(self) -> dict[str, Any]:
        given = self.cleaned_data
        return {"first": given["day"], "last": given["through"] or given["day"], "post": given["post"]}


class DispositionForm(forms.Form):
    handling = forms.ChoiceField(label="Mark it as", choices=Handling.choices, widget=forms.RadioSelect)
    reason = ProseField()


class DismissalForm(forms.Form):
    findings = RowsField(
        Finding.objects.none(),
        widget=LongChoices,
        error_messages={
            "required": "Tick the findings to dismiss.",
            "invalid_choice": "There is no finding %(value)s.",
        },
    )
    reason = ProseField(help_text="It is recorded on each of them.")

    def __init__(self, data: Any, *, user: User, offered: Sequence[Finding] = ()) -> None:
        super().__init__(data, initial={"findings": offered})
        field: Any = self.fields["findings"]
        field.queryset = Finding.objects.visible_to(user)
        field.widget.choices = [(finding.pk, finding.summary) for finding in offered]


class PostingScheduleForm(forms.ModelForm[PostingSchedule]):
    first_market_day = DayField(help_text="Earlier days are left alone, so importing history posts nothing.")
    days_after = WholeField(label="Days after the market day", min_value=1, max_value=30)

    class Meta:
        model = PostingSchedule
        fields = ["is_on", "first_market_day", "days_after", "at_time"]
        widgets = {"at_time": forms.TimeInput({"type": "time"}, format="%H:%M")}

    def __init__(self, data: Any = None) -> None:
        unset = PostingSchedule(pk=1, first_market_day=timezone.localdate(), at_time=time(9))
        super().__init__(data, instance=PostingSchedule.objects.first() or unset)
