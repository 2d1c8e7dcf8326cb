"""The answer, as it is drafted, reviewed and issued."""

from django import forms

from capacity_audits.common.correspondence import HEAR, take
from capacity_audits.models.rulings import ANSWERS, Answer, Question, Ruling
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.terms import Terms, TermsForm, outcome_field
from mitigation.core.forms import ProseField
from mitigation.rules.deactivation import StepKind


class RulingTerms(Terms):
    outcome: Answer
    step: str = ""
    step_kind: StepKind | None = None

    def obstacle(self, case: Ruling, user: User) -> str | None:
        return None

    def statement(self, case: Ruling, user: User) -> list[prose.Block]:
        blocks = [prose.heading("Determination"), prose.paragraph(f"{self.outcome.label}.")]
        if self.step_kind:
            kind = self.step_kind.label.lower()
            blocks.append(
                prose.paragraph(f"The first step with irreversible consequences is {kind}:\n{self.step}")
            )
        return blocks

    def carry_out(self, case: Ruling, user: User) -> None:
        case.answer, case.step, case.step_kind = self.outcome, self.step, self.step_kind or ""
        case.save()
        take(case.source, HEAR, news=f"Determined in {case}: {self.outcome.label}")


class DraftForm(TermsForm):
    template_name = "capacity_audits/rulings/draft_form.html"
    case: Ruling

    outcome = outcome_field(Answer)
    step = ProseField(
        label="The first irreversible step", rows=3, required=False, help_text="If there is one."
    )
    step_kind = forms.ChoiceField(
        label="That step is", choices=StepKind.choices(), widget=forms.RadioSelect, required=False
    )

    def prepare(self) -> None:
        super().prepare()
        self.choices_for(
            "outcome", [(each.value, each.label) for each in ANSWERS[Question(self.case.question)]]
        )
        if self.case.question != Question.IRREVERSIBLE:
            del self.fields["step"], self.fields["step_kind"]
        if self.latest:
            self.initial.update(self.latest.terms)

    def terms(self) -> RulingTerms:
        given = self.cleaned_data
        terms = RulingTerms(outcome=given["outcome"])
        if terms.outcome is Answer.IRREVERSIBLE:
            self.require("step", "step_kind")
            if not self.errors:
                terms.step, terms.step_kind = given["step"], StepKind(given["step_kind"])
        return terms
