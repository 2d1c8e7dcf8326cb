from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from mitigation.accounts import affiliations, services
from mitigation.accounts.dated import DatedEntry
from mitigation.accounts.models import Affiliation, MarketParty, User
from mitigation.accounts.roles import Role
from mitigation.core.forms import DayField, LongChoices, ProseField, RowsField
from mitigation.rules.errors import Refusal

PASSWORD_RULES = "At least 12 characters, not all digits, and not a common password."


class PartiesField(RowsField[MarketParty]):
    widget = LongChoices

    def __init__(self, label: str, help_text: str) -> None:
        super().__init__(MarketParty.objects.all(), required=False, label=label, help_text=help_text)


class UserForm(forms.ModelForm[User]):
    member_of = PartiesField("Member of", "For a Market Party user, who sees these parties’ records only.")
    administers = PartiesField(
        "Market Party administrator of",
        "Also a member of these parties, and manages their users and notice address.",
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
        fields = ["name", "notice_email", "billing_address"]
        widgets = {"billing_address": forms.Textarea({"rows": 4})}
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
        fields = ["notice_email", "billing_address"]
        widgets = MarketPartyForm.Meta.widgets

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["notice_email"].required = True


def party_form_for(user: User, party: MarketParty) -> type[MarketPartyForm | NoticeAddressForm] | None:
    """What this user may change about the party, if anything."""
    if user.role == Role.ADMINISTRATOR:
        return MarketPartyForm
    if user.administers(party):
        return NoticeAddressForm
    return None


class InvitationForm(forms.Form):
    email = forms.EmailField(label="E-mail address", max_length=254)
    is_administrator = forms.BooleanField(
        label="Make them a Market Party administrator",
        help_text="An administrator invites and removes users, and keeps the notice address.",
        required=False,
    )

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()


class JoinForm(forms.Form):
    NEW_PASSWORD = forms.PasswordInput({"autocomplete": "new-password"})

    name = forms.CharField(label="Your name", max_length=200)
    password = forms.CharField(strip=False, widget=NEW_PASSWORD, help_text=PASSWORD_RULES)
    again = forms.CharField(label="Password again", strip=False, widget=NEW_PASSWORD)

    def clean_password(self) -> str:
        validate_password(self.cleaned_data["password"])
        return str(self.cleaned_data["password"])

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["password"] != self.cleaned_data["again"]:
            self.add_error("again", "The two passwords differ.")


class DatedEntryForm(forms.Form):
    """Subclasses name their model, and add the field that states its fact."""

    model: type[DatedEntry]

    effective_from = DayField(
        label="From the market day", help_text="An entry that starts on the same day is replaced."
    )
    reason = ProseField(rows=3, help_text="Market Parties are not shown this.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order_fields([self.model.FACT])

    def enter(self, subject: object, by: User) -> DatedEntry:
        entry = self.model(**self.cleaned_data, **{self.model.SUBJECT: subject}, entered_by=by)
        if not entry.enter():
            raise Refusal("The record already says this for that day, so nothing was entered.")
        return entry


class AffiliationForm(DatedEntryForm):
    model = Affiliation

    group = forms.CharField(
        label="Affiliate group",
        help_text="Market Parties in the same group are Affiliates. Leave it empty if the party leaves its group.",
        max_length=200,
        required=False,
    )

    def clean_group(self) -> str:
        return affiliations.as_spelled_before(self.cleaned_data["group"])


class WithdrawalForm(forms.Form):
    reason = ProseField(label="Why it is withdrawn", rows=3)


class TwoFactorRolesForm(forms.Form):
    roles = forms.MultipleChoiceField(
        label="Roles that must use it",
        choices=Role.choices,
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="From the moment you save, these users can do nothing else until they have set it up.",
    )


class TwoFactorResetForm(forms.Form):
    reason = forms.CharField(
        label="Why, and how you confirmed who asked",
        max_length=300,
        help_text="It goes in the access log, where the user can read it.",
    )
