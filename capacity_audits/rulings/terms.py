"""The answer, as it is drafted, reviewed and issued."""

from django import forms

from capacity_audits.common.correspondence import HEAR, take
from capacity_audits.models.rulings import ANSWERS, Answer, Question, Ruling
from consultations.common import deciding
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Determination
from mitigation.cases.terms import Terms, TermsForm, outcome_field
from mitigation.core.forms import ProseField
from mitigation.rules import wording
from mitigation.rules.deactivation import StepKind

_UNCHANGED = "A reclassification of this Forced Outage is audited on the usual timetable."
_FOLLOWS = {
    Answer.DELAYING: "The audit of a reclassification waits for the data, if the Forced Outage had by then "
    "lasted as long as Section 23.4.5.6.2.2 requires.",
    Answer.EXCEPTIONAL: _UNCHANGED,
    Answer.NOT_EXCEPTIONAL: _UNCHANGED,
    Answer.CATASTROPHIC: "A reclassification, retirement or removal that results from this Forced Outage is "
    "not audited.",
    Answer.NOT_CATASTROPHIC: "A reclassification, retirement or removal remains subject to audit.",
    Answer.IRREVERSIBLE: "You may give notice of the date of this step, and ask for a final determination "
    "ahead of it. The portal shows the last day for that notice.",
    Answer.REVERSIBLE: "You may still ask for a final determination ahead of your deactivation date.",
}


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


def letter(ruling: Ruling, determination: Determination, signer: User | None) -> Letter:
    opening = prose.paragraph(
        f"The ISO received your request on {wording.day(ruling.received_on)}, in case {ruling.source} "
        f"({ruling.source.title}). This letter is its determination under Section {ruling.section} of Attachment H."
    )
    return deciding.letter(
        ruling, determination, signer, [opening], [_FOLLOWS[determination.terms["outcome"]]]
    )
