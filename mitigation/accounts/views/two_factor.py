"""allauth's two-factor pages, in this product's words and under its lockout."""

import textwrap
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

from allauth.core import context
from allauth.mfa.base import views as base_views
from allauth.mfa.base.forms import AuthenticateForm
from allauth.mfa.recovery_codes import views as code_views
from allauth.mfa.totp import views as app_views
from allauth.mfa.totp.internal.auth import SECRET_SESSION_KEY
from django import forms
from django.contrib.auth import update_session_auth_hash
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mitigation.accounts import access_log, authenticator_keys, endings, lockout, sessions, two_factor
from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.access_log import Kind

WRONG_CODE = "That code is not right, or has been used. Try the next one that the app shows."
UNREADABLE = (
    "Your code cannot be checked, because this installation’s secret key has changed. "
    "Tell the ISO’s administrator."
)


def after_fresh_sign_in(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """So that an unattended browser is not enough. It works alike with a password and a staff account."""

    @wraps(view)
    def guarded(request: SignedInRequest) -> HttpResponse:
        if sessions.is_fresh(request):
            return view(request)
        return render(request, "mfa/sign_in_again.html", {"is_owed": two_factor.is_owed(request.user)})

    return guarded


class Worded(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].label = "Code"
        self.fields["code"].widget.attrs = {"autocomplete": "one-time-code", "inputmode": "numeric"}


class CodeForm(Worded, AuthenticateForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].widget.attrs["autofocus"] = True

    def clean_code(self) -> str:
        def check() -> str | None:
            with suppress(forms.ValidationError):
                return str(AuthenticateForm.clean_code(self))
            return None

        if not authenticator_keys.are_readable(self.user):
            access_log.record(Kind.FAILURE, self.user, "The secret key has changed. Run `mitigation rekey`")
            raise forms.ValidationError(UNREADABLE)
        if code := lockout.attempt(context.request, self.user.email, check, "Right first step, wrong code"):
            return code
        raise forms.ValidationError(WRONG_CODE)


class CodeView(base_views.AuthenticateView):
    def _build_forms(self) -> CodeForm:
        # allauth takes a post that has no code for a security key's, and there are none here.
        data = self.request.POST if self.request.method == "POST" else None
        self.auth_form, self.webauthn_form = CodeForm(user=self.stage.login.user, data=data), None
        return self.auth_form


class SetUpForm(Worded, app_views.ActivateTOTPForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        # A phone may reload the page on the way back from the app, which by then holds the key first shown.
        shown = context.request.session.get(SECRET_SESSION_KEY)
        super().__init__(*args, **kwargs)
        if shown:
            self.secret = context.request.session[SECRET_SESSION_KEY] = shown

    def clean_code(self) -> str:
        try:
            return str(super().clean_code())
        except forms.ValidationError:
            raise forms.ValidationError(
                "That code is not right. Check that the app has the key above, and that the phone’s clock is right."
            ) from None


class SetUpView(app_views.ActivateTOTPView):
    form_class = SetUpForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown: dict[str, Any] = super().get_context_data(**kwargs)
        key = " ".join(textwrap.wrap(shown["form"].secret, 4))
        return shown | {"key": key, "is_required": two_factor.is_required(self.request.user)}

    @transaction.atomic
    def form_valid(self, form: SetUpForm) -> HttpResponse:
        response: HttpResponse = super().form_valid(form)
        # Whatever was opened with the password alone would be a way round the code.
        endings.end_access(self.request.user)
        update_session_auth_hash(self.request, self.request.user)
        access_log.record(Kind.TWO_FACTOR, self.request.user, "Turned on")
        return response


class TurnOffView(app_views.DeactivateTOTPView):
    """Where the role requires it, the next page asks for a new set-up: that is how one changes phones."""

    def dispatch(self, request: SignedInRequest) -> Any:
        return super().dispatch(request) if two_factor.is_on(request.user) else redirect("mfa_index")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {"is_required": two_factor.is_required(self.request.user)}

    def form_valid(self, form: forms.Form) -> Any:
        access_log.record(Kind.TWO_FACTOR, self.request.user, "Turned off")
        return super().form_valid(form)


class NewCodesView(code_views.GenerateRecoveryCodesView):
    def form_valid(self, form: forms.Form) -> Any:
        access_log.record(Kind.TWO_FACTOR, self.request.user, "New recovery codes")
        return super().form_valid(form)
