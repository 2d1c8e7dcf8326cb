from typing import Any

from django import forms

from mitigation.accounts import services
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import Role


class PartyChoices(forms.CheckboxSelectMultiple):
    template_name = "accounts/party_choices.html"


class PartiesField(forms.ModelMultipleChoiceField[MarketParty]):
    widget = PartyChoices

    def __init__(self, label: str, help_text: str) -> None:
        super().__init__(MarketParty.objects.all(), required=False, label=label, help_text=help_text)


class UserForm(forms.ModelForm[User]):
    member_of = PartiesField("Member of", "For a Market Party user, who sees these parties’ records only.")
    administers = PartiesField(
        "Market Party administrator of",
        "Also a member of these parties, and may change their notice address.",
    )

    class Meta:
        model = User
        fields = ["name", "email", "role", "is_active"]
        help_texts = {"is_active": "Untick to close the account at once. What the user did stays on record."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk is None:
            del self.fields["is_active"]
            return
        memberships = self.instance.memberships.all()
        self.initial["member_of"] = [m.party_id for m in memberships]
        self.initial["administers"] = [m.party_id for m in memberships if m.is_administrator]

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()

    def clean(self) -> None:
        super().clean()
        if self.errors.keys() & {"role", "member_of", "administers"}:
            return
        chosen = [name for name in ("member_of", "administers") if self.cleaned_data[name]]
        if self.cleaned_data["role"] != Role.PARTY:
            for name in chosen:
                self.add_error(name, "Only a Market Party user belongs to a Market Party.")
        elif not chosen and self.cleaned_data.get("is_active", True):
            self.add_error("member_of", "Choose the Market Party that this user acts for.")

    def save(self, commit: bool = True) -> User:
        return services.save_user(
            self.instance, self.cleaned_data["member_of"], self.cleaned_data["administers"]
        )


class MarketPartyForm(forms.ModelForm[MarketParty]):
    class Meta:
        model = MarketParty
        fields = ["name", "affiliate_group", "notice_email"]
        help_texts = {"name": "As the resource list writes it. Imports find the party by this name."}

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        others = MarketParty.objects.exclude(pk=self.instance.pk)
        if name != self.instance.name and (twin := others.filter(name__iexact=name).first()):
            raise forms.ValidationError(f"{twin} is already a Market Party.")
        return name


class NoticeAddressForm(forms.ModelForm[MarketParty]):
    class Meta:
        model = MarketParty
        fields = ["notice_email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["notice_email"].required = True


def party_form_for(user: User, party: MarketParty) -> type[MarketPartyForm | NoticeAddressForm] | None:
    """What this user may change about the party, if anything."""
    if user.role == Role.ADMINISTRATOR:
        return MarketPartyForm
    if user.is_party and party.memberships.filter(user=user, is_administrator=True).exists():
        return NoticeAddressForm
    return None
