from typing import Any

from django import forms

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.forms.base import StepForm
from mitigation.cases.models import Audience, Case, Event
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import ProseField, RowsField
from mitigation.rules import wording


class AssigneeField(forms.ModelChoiceField[User]):
    def __init__(self) -> None:
        super().__init__(User.objects.filter(role__in=ISO, is_active=True), label="Assign to")


class ReassignForm(forms.Form):
    cases = RowsField(
        Case.objects.none(),
        to_field_name="number",
        error_messages={
            "required": "Tick the cases to move.",
            "invalid_choice": "There is no case %(value)s.",
        },
    )
    assignee = AssigneeField()

    def __init__(self, data: Any, *, user: User) -> None:
        super().__init__(data)
        self.fields["cases"].queryset = Case.objects.visible_to(user)  # type: ignore[attr-defined]


class AssignForm(StepForm):
    assignee = AssigneeField()

    def prepare(self) -> None:
        self.initial["assignee"] = self.case.assignee_id


class CommentForm(StepForm):
    audience = forms.ChoiceField(label="Who will see it", widget=forms.RadioSelect)
    text = ProseField(label="Comment", required=False)
    documents = DocumentsField()

    def prepare(self) -> None:
        audiences = self.audiences()
        in_words = {
            Audience.ISO: "ISO only",
            Audience.MMU: "ISO and MMU, but not the Market Party",
            Audience.PARTY: f"ISO, MMU and {self.case.party}",
        }
        self.choices_for("audience", [(audience.value, in_words[audience]) for audience in audiences])
        self.initial["audience"] = audiences[0].value

    def audiences(self) -> list[Audience]:
        return list(Audience) if self.user.is_iso else [Audience.of(self.user)]

    def clean(self) -> dict[str, Any]:
        if not self.errors and not self.cleaned_data["text"] and not self.cleaned_data["documents"]:
            self.add_error("text", "Write a comment, or add a document.")
        return self.cleaned_data


class EventField(forms.ModelChoiceField[Event]):
    def label_from_instance(self, obj: Event) -> str:
        return f"{wording.moment(obj.at)}: “{wording.clipped(obj.body or obj.summary, 300)}”"


class ReplyForm(CommentForm):
    template_name = "cases/reply_form.html"
    field_order = ["reply_to"]

    reply_to = EventField(Event.objects.none(), label="In reply to")

    def prepare(self) -> None:
        events = self.case.events.visible_to(self.user).select_related("actor")
        self.rows_for("reply_to", events)
        try:
            self.parent = self.fields["reply_to"].clean(self["reply_to"].value())
        except forms.ValidationError:
            self.parent = None
        super().prepare()
        self.fields["audience"].error_messages["invalid_choice"] = (
            "Choose one of the audiences shown. A reply cannot go wider than what it answers."
        )

    def audiences(self) -> list[Audience]:
        widest = self.parent.audience if self.parent else Audience.PARTY
        return [audience for audience in super().audiences() if audience.is_within(widest)]


class QuestionForm(StepForm):
    question = ProseField(label="What the MMU needs")


class AnswerMmuForm(StepForm):
    question = EventField(
        Event.objects.none(),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": "That question has been answered meanwhile."},
    )
    text = ProseField(label="Answer", rows=6)
    documents = DocumentsField()

    def prepare(self) -> None:
        questions = self.case.events.open_questions()
        self.rows_for("question", questions)
        if len(questions) == 1:
            self.initial["question"] = questions[0].pk


class WithdrawForm(StepForm):
    reason = ProseField(required=False)
