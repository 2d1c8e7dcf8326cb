"""What the two case types share in their determinations."""

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from django import forms

from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Case, Determination
from mitigation.cases.services import data, review
from mitigation.cases.terms import Terms, TermsForm, outcome_field
from mitigation.core.forms import ProseField
from mitigation.measures.convergence.period import Period, PeriodFields
from mitigation.measures.models.convergence import DivergenceCase
from mitigation.rules.terms import Term

DIVERGENCE = "Zonal LBMPs in the two markets are not related as workable competition would have them"
NO_MEASURE = "The ISO does not find that the conditions for this measure are all met, and imposes none."


class Outcome(Term):
    IMPOSE = "impose", "Measure imposed"
    NO_MEASURE = "no_measure", "No measure"


class MeasureTerms(Terms):
    # The conditions that the ISO must find, in the tariff's order.
    CONDITIONS: ClassVar[Mapping[str, str]]

    outcome: Outcome
    # The grounds for each condition. This and the period are empty with no measure.
    findings: dict[str, str] = {}
    period: Period | None = None

    def findings_stated(self, section: str) -> list[prose.Block]:
        found = (f"{words}. {self.findings[name]}" for name, words in self.CONDITIONS.items())
        return [prose.heading(f"Findings (Section {section})"), prose.bullets(found)]


class MeasureForm(PeriodFields, TermsForm):
    """It has a field for each condition of its terms."""

    terms_type: ClassVar[type[MeasureTerms]]
    case: Any

    outcome = outcome_field(Outcome)

    def prepare(self) -> None:
        super().prepare()
        for name, words in self.terms_type.CONDITIONS.items():
            self.fields[name] = ProseField(label=words, rows=2, required=False)
        self.initial["conduct_on"] = max(self.case.days_of_conduct(self.case.last_day), default=None)
        if earlier := self.terms_type.of(self.case):
            self.initial.update(
                {"outcome": earlier.outcome, **earlier.findings, **dict(earlier.period or {})}
            )

    @property
    def finding_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.terms_type.CONDITIONS]

    def own_terms(self) -> dict[str, Any]:
        """What is imposed, from valid fields. It may still put errors on them."""
        raise NotImplementedError

    def terms(self) -> MeasureTerms:
        given, conditions = self.cleaned_data, self.terms_type.CONDITIONS
        if given["outcome"] == Outcome.IMPOSE:
            self.require(*conditions, "conduct_on")
            own = self.own_terms()
            if (day := given.get("conduct_on")) and day not in self.case.days_of_conduct(day):
                self.add_error("conduct_on", "The data held show no such conduct by this party on that day.")
            if not self.errors:
                findings = {name: given[name] for name in conditions}
                return self.terms_type(outcome=Outcome.IMPOSE, findings=findings, period=self.period(), **own)
        return self.terms_type(outcome=Outcome.NO_MEASURE)


def party_was_heard(case: Case, user: User) -> str | None:
    return data.time_to_answer(case) if review.current(case).terms["outcome"] == Outcome.IMPOSE else None


def decision_letter(
    case: DivergenceCase, determination: Determination, signer: User | None, follows: Iterable[str]
) -> letters.Letter:
    blocks = [*determination.statement, *letters.grounds(determination)]
    if determination.terms["outcome"] == Outcome.IMPOSE:
        blocks += [prose.heading("What follows"), *map(prose.paragraph, follows)]
    if case.measure:
        blocks.insert(
            0, prose.paragraph(f"This is notice of the measure below. {case.measure.dates_in_words}")
        )
    return letters.write(case, f"{case.workflow.label}: {case.title}", blocks, signer, is_draft=not signer)
