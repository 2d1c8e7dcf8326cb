"""How django-allauth behaves here."""

import logging
from functools import partial
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from mitigation.accounts import access_log, lockout
from mitigation.accounts.access_log import Kind
from mitigation.accounts.models import User
from mitigation.core.mail import MAIL_ERRORS

logger = logging.getLogger(__name__)


def password_url(key: str) -> str:
    """Built on SITE_URL, since a request's own Host header is the sender's to choose."""
    user_code, token = key.split("-", 1)
    return settings.SITE_URL + reverse("account_reset_password_from_key", args=[user_code, token])


class AccountAdapter(DefaultAccountAdapter):
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": "The e-mail address or the password is not right.",
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_reset_password_from_key_url(self, key: str) -> str:
        return password_url(key)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("home")

    def send_password_reset_mail(self, user: Any, email: str, context: dict[str, Any]) -> None:
        access_log.record(Kind.PASSWORD, user, "A reset link was asked for")
        try:
            super().send_password_reset_mail(user, email, context)
        except MAIL_ERRORS as error:
            # An error page would tell a stranger that the address has an account.
            logger.error("A password reset could not be e-mailed: %s", error)

    def get_client_ip(self, request: HttpRequest) -> str:
        return access_log.client_address(request) or "0.0.0.0"

    def authenticate(self, request: HttpRequest, **credentials: Any) -> Any:
        check = partial(super().authenticate, request, **credentials)
        user = lockout.attempt(request, credentials.get("email", ""), check, "Wrong password")
        if isinstance(user, User) and not user.is_active:
            access_log.record(Kind.FAILURE, user, "The account is closed", request)
        return user
