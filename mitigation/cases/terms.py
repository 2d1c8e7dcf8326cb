"""What a determination would do, the form in which it is drafted, and its way to approval."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Any, Self

from django import forms
from pydantic import BaseModel

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.forms import DeterminationForm
from mitigation.cases.models import Case
from mitigation.cases.services import review
from mitigation.cases.services.timeline import Entry
from mitigation.cases.transitions import approval, decision_rows, drafting
from mitigation.cases.workflow import Condition, Transition
from mitigation.rules.terms import Term


class Terms(BaseModel, ABC):
    """Stored with each version, so that approval does what the MMU reviewed."""

    outcome: Term

    @classmethod
    def of(cls, case: Case) -> Self | None:
        determination = case.latest_determination()
        return cls.model_validate(determination.terms) if determination else None

    def headline(self, case: Any) -> str:
        """The outcome as the case, its lists and its letter name it."""
        return self.outcome.label

    @abstractmethod
    def obstacle(self, case: Any, user: User) -> str | None:
        """Why they cannot be carried out now. Asked at drafting, and again at approval."""

    @abstractmethod
    def statement(self, case: Any, user: User) -> list[prose.Block]:
        """The terms in words and figures. The letter repeats them to the Market Party."""

    @abstractmethod
    def carry_out(self, case: Any, user: User) -> None: ...


def outcome_field(outcomes: type[Term]) -> forms.ChoiceField:
    return forms.ChoiceField(label="Determination", choices=outcomes.choices(), widget=forms.RadioSelect)


class TermsForm(DeterminationForm):
    def terms(self) -> Terms:
        """From valid fields. It may still put errors on them."""
        raise NotImplementedError

    def require(self, *names: str) -> None:
        """For fields that only one outcome needs."""
        for name in names:
            if not self.cleaned_data.get(name):
                self.add_error(name, "The determination that you chose needs this.")

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        if not self.errors:
            self.drafted = self.terms()
        if not self.errors and (obstacle := self.drafted.obstacle(self.case, self.user)):
            raise forms.ValidationError(obstacle)
        return given

    def values(self) -> dict[str, Any]:
        return {"terms": self.drafted, **self.grounds()}


def terms_rows(
    terms: type[Terms], form: type[TermsForm], effect: str, conditions: Sequence[Condition] = ()
) -> list[Transition]:
    """`effect` tells the supervisor what approval does, besides sending the letter."""
    draft = drafting(
        _draft, form, "Only the ISO sees your draft until you send it to the MMU.", "Save the determination"
    )
    approve = approval(partial(_approve, terms), [partial(_still_possible, terms), *conditions], effect)
    return decision_rows(draft, approve)


def _draft(case: Case, user: User, terms: Terms, **grounds: Any) -> Entry:
    content: dict[str, Any] = {
        "terms": terms.model_dump(mode="json"),
        "statement": terms.statement(case, user),
    }
    return review.save_version(case, user, outcome=terms.headline(case), **content, **grounds)


def _still_possible(terms: type[Terms], case: Case, user: User) -> str | None:
    return terms.model_validate(review.current(case).terms).obstacle(case, user)


def _approve(terms: type[Terms], case: Case, user: User) -> Entry:
    terms.model_validate(review.current(case).terms).carry_out(case, user)
    return review.issue_decision(case, user)
