"""Staff sign-in through OpenID Connect. The provider says who someone is, and never what they may do."""

import logging
from typing import Any, NoReturn

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import reverse

from mitigation.accounts import access_log
from mitigation.accounts.access_log import Kind
from mitigation.accounts.models import User
from mitigation.accounts.roles import STAFF
from mitigation.rules.errors import Refusal

logger = logging.getLogger(__name__)

NOT_ADMITTED = "That account cannot sign in here. Use your password, or ask the ISO’s administrator."
NOT_COMPLETED = "Sign-in with your staff account was not completed. Try again, or use your password."


def configured() -> dict[str, Any] | None:
    apps = getattr(settings, "SOCIALACCOUNT_PROVIDERS", {}).get("openid_connect", {}).get("APPS")
    return apps[0] if apps else None


def callback_url() -> str:
    return settings.SITE_URL + reverse("oidc_callback")


class StaffClient(OpenIDConnectOAuth2Adapter):
    def get_callback_url(self, request: HttpRequest, app: Any) -> str:
        return callback_url()


class StaffProvider(OpenIDConnectProvider):
    def get_oauth2_adapter(self, request: HttpRequest) -> StaffClient:
        return StaffClient(request, self.app.provider_id)


class SocialAdapter(DefaultSocialAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest, sociallogin: SocialLogin) -> bool:
        return False

    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        email = sociallogin.email_addresses[0].email.lower() if sociallogin.email_addresses else ""
        user = sociallogin.user if sociallogin.is_existing else User.objects.filter(email=email).first()
        try:
            _admit(sociallogin, user)
        except Refusal as refusal:
            access_log.record(Kind.FAILURE, user, f"Staff account {email}: {refusal}", request)
            turn_back(request, NOT_ADMITTED)

    def on_authentication_error(self, request: HttpRequest, provider: Any, **details: Any) -> None:
        if error := details.get("exception"):
            # Its message may quote the provider's answer, and so a token.
            logger.error("Staff sign-in failed at the provider: %s", type(error).__name__)
            access_log.record(Kind.FAILURE, None, "Staff account: no valid answer from the provider", request)
        turn_back(request, NOT_COMPLETED)


def _admit(login: SocialLogin, user: User | None) -> None:
    if login.account.extra_data.get("id_token", {}).get("sub") != login.account.uid:
        raise Refusal("the provider gave no ID token for this subject")
    if user is None:
        raise Refusal("no user has this address")
    if not user.is_active:
        raise Refusal("the account is closed")
    if user.role not in STAFF:
        raise Refusal("only staff sign in this way")
    if login.is_existing:
        return
    if not login.email_addresses[0].verified:
        raise Refusal("the provider has not verified the address")
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        # An address can pass to a newcomer at the provider. A subject never does.
        if SocialAccount.objects.filter(user=user, provider=login.account.provider).exists():
            raise Refusal("the user is linked to another subject")
        login.user = login.account.user = user
        login.account.save()
        access_log.record(Kind.ACCOUNT, user, "Linked to a staff account")


@transaction.atomic
def unlink(user: User) -> None:
    if SocialAccount.objects.filter(user=user).delete()[0]:
        access_log.record(Kind.ACCOUNT, user, "Unlinked from the staff account")


def is_linked(user: User) -> bool:
    app = configured()
    return app is not None and SocialAccount.objects.filter(user=user, provider=app["provider_id"]).exists()


def turn_back(request: HttpRequest, message: str) -> NoReturn:
    messages.error(request, message)
    raise ImmediateHttpResponse(redirect("account_login"))
