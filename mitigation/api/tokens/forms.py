from typing import Any

from django import forms

from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.api.models import Token
from mitigation.core.forms import WholeField

LONGEST_DAYS = 366


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="The program that will use it.")
    scope = forms.ChoiceField(label="It may", choices=Token.Scope.choices, initial=Token.Scope.READ)
    days = WholeField(
        label="Days until it expires",
        min_value=1,
        max_value=LONGEST_DAYS,
        initial=90,
        help_text=f"At most {LONGEST_DAYS}.",
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        if user.role not in CASE_PARTICIPANTS:
            scope: Any = self.fields["scope"]
            scope.choices = [choice for choice in scope.choices if choice[0] != Token.Scope.MEASURES]
