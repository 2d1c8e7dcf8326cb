from django import forms
from django.contrib.auth.forms import BaseUserCreationForm
from django.urls import is_valid_path

from mitigation.accounts.models import User
from mitigation.accounts.sign_in import PASSWORD_RULES
from mitigation.desk.models import SavedFilter


class FirstAdministratorForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["name", "email"]
        labels = {"name": "Your name"}

    def __init__(self, data: dict[str, str] | None) -> None:
        super().__init__(data)
        self.fields["email"].widget.attrs.pop("autofocus")
        self.fields["password1"].help_text = PASSWORD_RULES
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()


class SearchForm(forms.Form):
    q = forms.CharField(
        min_length=2,
        max_length=200,
        error_messages=dict.fromkeys(
            ["required", "min_length"], "Type two characters or more in the search box."
        ),
    )


class SavedFilterForm(forms.Form):
    name = forms.CharField(label="Call it", max_length=60)
    path = forms.CharField(widget=forms.HiddenInput, max_length=200)
    query = forms.CharField(widget=forms.HiddenInput, max_length=2000)

    def clean_path(self) -> str:
        path: str = self.cleaned_data["path"]
        if not is_valid_path(path):
            raise forms.ValidationError("There is no such list.")
        return path

    def save_for(self, user: User) -> SavedFilter:
        """A name that is used again takes the new filters."""
        given = self.cleaned_data
        return SavedFilter.objects.update_or_create(
            user=user, path=given["path"], name=given["name"], defaults={"query": given["query"]}
        )[0]
