"""The django-allauth routes in use, under the names that allauth knows them by. Nobody signs up."""

from typing import Any

from allauth.account import forms, views
from allauth.core import context
from allauth.mfa.recovery_codes.views import ViewRecoveryCodesView
from django.conf import settings
from django.forms import Form, ValidationError
from django.urls import URLPattern, path, re_path

from mitigation.accounts import lockout
from mitigation.accounts.access import open_to, sets_up_two_factor
from mitigation.accounts.forms import PASSWORD_RULES
from mitigation.accounts.models import User
from mitigation.accounts.oidc import configured
from mitigation.accounts.roles import PUBLIC, SIGNED_IN, Roles
from mitigation.accounts.views import oidc, security, two_factor

LABELS = {
    "login": "E-mail address",
    "email": "E-mail address",
    "oldpassword": "Current password",
    "password1": "New password",
    "password2": "New password again",
}


class Worded(Form):
    """allauth's fields in this product's words."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.label = LABELS.get(name, field.label)
            field.help_text = PASSWORD_RULES if name == "password1" else ""
            field.widget.attrs.pop("placeholder", None)


class ChangePasswordForm(forms.ChangePasswordForm):
    def clean_oldpassword(self) -> str:
        """Under the lockout, or an unattended browser would be a place to guess the password."""
        typed: str = self.cleaned_data["oldpassword"]
        failure = "Wrong current password, on changing it"
        if lockout.attempt(
            context.request, self.user.email, lambda: self.user.check_password(typed), failure
        ):
            return typed
        raise ValidationError("That is not your current password.")


class SignInView(views.LoginView):
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown: dict[str, Any] = super().get_context_data(**kwargs)
        return shown | {
            "needs_setup": not User.objects.administrators().exists(),
            "staff_account": (configured() or {}).get("name"),
        }


class ResetView(views.PasswordResetView):
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown: dict[str, Any] = super().get_context_data(**kwargs)
        return shown | {"sends_email": settings.SENDS_EMAIL}


def page(view: Any, audience: Roles, form: type[Form] | None = None) -> Any:
    worded = {"form_class": type(form.__name__, (Worded, form), {})} if form else {}
    return open_to(audience)(view.as_view(**worded))


def guarded_page(view: Any, form: type[Form] | None = None) -> Any:
    return open_to(SIGNED_IN)(two_factor.after_fresh_sign_in(page(view, SIGNED_IN, form)))


urlpatterns: list[URLPattern] = [
    path("sign-in/", page(SignInView, PUBLIC, forms.LoginForm), name="account_login"),
    path("sign-in/code/", page(two_factor.CodeView, PUBLIC), name="mfa_authenticate"),
    path("oidc/", oidc.start, name="oidc_start"),
    path("oidc/callback/", oidc.callback, name="oidc_callback"),
    path("", security.account, name="mfa_index"),
    path("two-factor/", sets_up_two_factor(guarded_page(two_factor.SetUpView)), name="mfa_activate_totp"),
    path("two-factor/off/", guarded_page(two_factor.TurnOffView), name="mfa_deactivate_totp"),
    path("two-factor/codes/", page(ViewRecoveryCodesView, SIGNED_IN), name="mfa_view_recovery_codes"),
    path("two-factor/codes/new/", guarded_page(two_factor.NewCodesView), name="mfa_generate_recovery_codes"),
    path("sign-out/", page(views.LogoutView, PUBLIC), name="account_logout"),
    path("inactive/", page(views.AccountInactiveView, PUBLIC), name="account_inactive"),
    path(
        "password/change/",
        page(views.PasswordChangeView, SIGNED_IN, ChangePasswordForm),
        name="account_change_password",
    ),
    path(
        "password/set/",
        guarded_page(views.PasswordSetView, forms.SetPasswordForm),
        name="account_set_password",
    ),
    path("password/reset/", page(ResetView, PUBLIC, forms.ResetPasswordForm), name="account_reset_password"),
    path(
        "password/reset/sent/", page(views.PasswordResetDoneView, PUBLIC), name="account_reset_password_done"
    ),
    path(
        "password/reset/done/",
        page(views.PasswordResetFromKeyDoneView, PUBLIC),
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^password/link/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>[^/]+)/$",
        page(views.PasswordResetFromKeyView, PUBLIC, forms.ResetPasswordKeyForm),
        name="account_reset_password_from_key",
    ),
]
