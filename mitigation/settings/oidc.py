"""Staff sign-in through the ISO's OpenID Connect provider, set by the environment."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

NEEDED = ("MITIGATION_OIDC_ISSUER", "MITIGATION_OIDC_CLIENT_ID", "MITIGATION_OIDC_CLIENT_SECRET")
LOOPBACK = ("127.0.0.1", "::1", "localhost")


def oidc(environment: Mapping[str, str]) -> dict[str, Any]:
    missing = [name for name in NEEDED if not environment.get(name)]
    if len(missing) == len(NEEDED):
        return {}
    if missing:
        raise SystemExit(f"Staff sign-in by OpenID Connect also needs {' and '.join(missing)}.")
    issuer, client_id, secret = (environment[name] for name in NEEDED)
    if not _is_safe(issuer):
        raise SystemExit("MITIGATION_OIDC_ISSUER must be an https address, as in https://login.example.org")
    app = {
        # A subject is unique only within its issuer, so links made under one mean nothing under the next.
        "provider_id": issuer.rstrip("/"),
        "name": environment.get("MITIGATION_OIDC_NAME") or "your staff account",
        "client_id": client_id,
        "secret": secret,
        "settings": {"server_url": issuer.rstrip("/"), "oauth_pkce_enabled": True},
    }
    provider = {"APPS": [app], "provider_class": "mitigation.accounts.oidc.StaffProvider"}
    return {"SOCIALACCOUNT_PROVIDERS": {"openid_connect": provider}}


def _is_safe(issuer: str) -> bool:
    try:
        parts = urlsplit(issuer)
    except ValueError:
        return False
    return bool(parts.hostname) and parts.scheme in (
        "https",
        "http" if parts.hostname in LOOPBACK else "https",
    )
