from django.contrib.auth.forms import BaseUserCreationForm

from mitigation.accounts.models import User
from mitigation.accounts.sign_in import PASSWORD_RULES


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
