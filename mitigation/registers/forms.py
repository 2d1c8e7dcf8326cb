from typing import Any

from django import forms

from mitigation.accounts.models import User
from mitigation.core.forms import ProseField


class EntryForm(forms.ModelForm[Any]):
    """Every choice of records is cut down to those that the user may see."""

    reason = ProseField(rows=3)

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = self.instance.entered_by = user
        for field in self.fields.values():
            if isinstance(field, forms.ModelChoiceField):
                field.queryset = field.queryset.visible_to(user)  # type: ignore[union-attr]
        self.fields["reason"] = self.fields.pop("reason")
