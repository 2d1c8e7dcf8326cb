import hashlib
import secrets
from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.core.forms import check_ticks
from mitigation.rules.errors import Refusal


class OnceForm(forms.Form):
    """A form that takes effect once, however often it is sent."""

    once = forms.CharField(widget=forms.HiddenInput, required=False, initial=secrets.token_hex)

    def __init__(self, data: Any = None, files: Any = None, *, user: User, **kwargs: Any) -> None:
        super().__init__(data, files, **kwargs)
        self.user = user

    @cached_property
    def submission(self) -> str:
        """The same for a double click, and different if the user went back and changed something."""
        if not self.data.get("once"):
            return ""
        typed = sorted(self.data.lists() if hasattr(self.data, "lists") else self.data.items())
        sent = [(file.name, file.size) for _, chosen in self.files.lists() for file in chosen]
        return hashlib.sha256(repr((self.user.pk, typed, sent)).encode()).hexdigest()

    def values(self) -> dict[str, Any]:
        """What the service is called with."""
        return {name: value for name, value in self.cleaned_data.items() if not self[name].is_hidden}


class StepForm(OnceForm):
    # Whether the case moved on while the form was open. The page then shows the determination as it stands.
    was_overtaken = False

    def __init__(self, *args: Any, case: Case, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.case = case
        self.prepare()

    def prepare(self) -> None:
        """Fit the fields to the case and the user."""

    def full_clean(self) -> None:
        super().full_clean()
        check_ticks(self)

    def refuse(self, refusal: Refusal) -> None:
        """Show the refusal alone, over what was typed."""
        self.errors.clear()
        self.was_overtaken = True
        self.add_error(None, str(refusal))

    def choices_for(self, name: str, choices: list[tuple[Any, str]]) -> None:
        self.fields[name].choices = choices  # type: ignore[attr-defined]

    def rows_for(self, name: str, rows: Any) -> None:
        self.fields[name].queryset = rows  # type: ignore[attr-defined]


def not_in_the_past(day: date) -> None:
    if day < timezone.localdate():
        raise forms.ValidationError("This date has passed. Give today or a later day.")
