"""What a determination would do, and the form in which it is drafted."""

from abc import ABC, abstractmethod
from typing import Any, Self

from django import forms
from pydantic import BaseModel

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.forms import DeterminationForm
from mitigation.cases.models import Case
from mitigation.rules.terms import Term


class Terms(BaseModel, ABC):
    """Stored with each version, so that approval does what the MMU reviewed."""

    outcome: Term

    @classmethod
    def of(cls, case: Case) -> Self | None:
        determination = case.latest_determination()
        return cls.model_validate(determination.terms) if determination else None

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
                self.add_error(name, "This determination needs this.")

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        if not self.errors:
            self.drafted = self.terms()
        if not self.errors and (obstacle := self.drafted.obstacle(self.case, self.user)):
            raise forms.ValidationError(obstacle)
        return given

    def values(self) -> dict[str, Any]:
        return {"terms": self.drafted, **self.grounds()}
