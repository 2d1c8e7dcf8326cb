from typing import Any

from django import forms

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.forms.base import StepForm
from mitigation.cases.models import Audience
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import ProseField


class AssignForm(StepForm):
    assignee = forms.ModelChoiceField(User.objects.filter(role__in=ISO, is_active=True), label="Assign to")

    def prepare(self) -> None:
        self.initial["assignee"] = self.case.assignee_id


class CommentForm(StepForm):
    audience = forms.ChoiceField(label="Who will see it", widget=forms.RadioSelect)
    text = ProseField(label="Comment", required=False)
    documents = DocumentsField()

    def prepare(self) -> None:
        own = Audience.PARTY if self.user.is_party else Audience.MMU
        audiences = list(Audience) if self.user.is_iso else [own]
        self.choices_for("audience", [(audience.value, audience.label) for audience in audiences])
        self.initial["audience"] = audiences[0].value

    def clean(self) -> dict[str, Any]:
        if not self.errors and not self.cleaned_data["text"] and not self.cleaned_data["documents"]:
            self.add_error("text", "Write a comment, or add a document.")
        return self.cleaned_data


class WithdrawForm(StepForm):
    reason = ProseField(required=False)
