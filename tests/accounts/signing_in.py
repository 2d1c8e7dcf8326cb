import base64
import re
import time
from contextlib import contextmanager

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor import totp
from django.urls import reverse
from oidc_provider_mock import run_server_in_thread

from mitigation.accounts.models import AccessEntry
from tests.people import PASSWORD

KEY = "A234" * 8


def sign_in(client, email, password=PASSWORD, **options):
    return client.post(
        reverse("account_login"), {"login": email, "password": password}, follow=True, **options
    )


def is_signed_in(client):
    return client.get("/api/v1/me/").status_code == 200


def link_in(message):
    return re.search(r"http\S+", message.body)[0]


def code_for(key=KEY):
    """As a phone would, with another library than the product's."""
    return totp.TOTP(base64.b32decode(key.replace(" ", "")), 6, SHA1(), 30).generate(time.time()).decode()


def enter_code(client, code):
    return client.post(reverse("mfa_authenticate"), {"code": code}, follow=True)


def give_app(user):
    """Returns the recovery codes."""
    TOTP.activate(user, KEY)
    return RecoveryCodes.activate(user).get_unused_codes()


def logged(user, kind):
    entries = AccessEntry.objects.filter(user=user, kind=kind).order_by("pk")
    return list(entries.values_list("detail", flat=True))


@contextmanager
def provider():
    """An OpenID Connect provider on a free loopback port. Yields its issuer."""
    with pytest.MonkeyPatch.context() as patch, run_server_in_thread() as server:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
        patch.setenv("no_proxy", "127.0.0.1")
        yield f"http://127.0.0.1:{server.server_port}"


def oidc_environment(issuer):
    return {
        "MITIGATION_OIDC_ISSUER": issuer,
        "MITIGATION_OIDC_CLIENT_ID": "desk",
        "MITIGATION_OIDC_CLIENT_SECRET": "not a real secret",
    }
