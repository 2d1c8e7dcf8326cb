"""Settings that must not be served with. `check --deploy` lists them, and start-up stops on them."""

from collections.abc import Iterator
from email.utils import parseaddr
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks
from django.core.exceptions import ValidationError
from django.core.mail.message import sanitize_address
from django.core.validators import validate_email

from mitigation.rules.errors import Refusal

MAKE_A_KEY = "Make one with: python3 -c 'import secrets; print(secrets.token_urlsafe(50))'"


def is_loopback(host: str | None) -> bool:
    try:
        return ip_address(host or "").is_loopback
    except ValueError:
        return host == "localhost"


def require_safe_settings(listening_on: str | None = None) -> None:
    problems = list(_unsafe_settings())
    is_https = urlsplit(settings.SITE_URL).scheme == "https"
    if listening_on is not None and not is_loopback(listening_on) and not is_https:
        problems.append(
            f"Listening on {listening_on or 'every address'} would send passwords and bids over the network in clear. "
            "Put a TLS proxy in front, and set MITIGATION_SITE_URL to its https address."
        )
    if listening_on is not None and is_https and not settings.TRUSTED_PROXY:
        problems.append(
            "MITIGATION_TRUSTED_PROXY is not set, so no request would count as HTTPS. "
            "Set it to the IP address of the TLS proxy."
        )
    if is_https and not problems:
        # Only a settings module of the operator's own can fail these.
        found = checks.run_checks(tags=[checks.Tags.security], include_deployment_checks=True)
        problems = [message.msg for message in found if not message.is_silenced()]
    if problems:
        raise Refusal("\n- ".join(["Nothing was started, because these settings are unsafe:", *problems]))


def check_settings(**_: Any) -> list[checks.Error]:
    return [checks.Error(problem, id="desk.E001") for problem in _unsafe_settings()]


def _unsafe_settings() -> Iterator[str]:
    if settings.DEBUG:
        yield "DEBUG is on, so error pages would show confidential data."
    if len(settings.SECRET_KEY) < 50 or len(set(settings.SECRET_KEY)) < 5:
        yield f"SECRET_KEY must be 50 or more random characters. {MAKE_A_KEY}"
    if "*" in settings.ALLOWED_HOSTS:
        yield "ALLOWED_HOSTS must list host names, not *."
    if settings.SITE_URL_IS_SET and _in_clear(settings.SITE_URL):
        yield "MITIGATION_SITE_URL must start with https:// unless it names this machine's loopback."
    if _in_clear(settings.STORAGES["default"].get("OPTIONS", {}).get("endpoint_url") or ""):
        yield "MITIGATION_S3_ENDPOINT must start with https://, or bids would cross the network in clear."
    if settings.CELERY_BROKER_URL.startswith("memory:"):
        yield "CELERY_BROKER_URL is memory://, which no worker can read. Use redis:// or amqp://."
    if settings.SENDS_EMAIL:
        yield from _unsafe_mail()


def _unsafe_mail() -> Iterator[str]:
    if not (settings.EMAIL_BACKEND.endswith("smtp.EmailBackend") and settings.EMAIL_HOST):
        yield "EMAIL_URL must name an SMTP server, or notices would be recorded as sent and reach nobody."
    elif not (settings.EMAIL_USE_TLS or settings.EMAIL_USE_SSL or is_loopback(settings.EMAIL_HOST)):
        yield "EMAIL_URL must start with smtp+tls:// or smtp+ssl:// unless the mail server is on loopback."
    try:
        validate_email(parseaddr(sanitize_address(settings.DEFAULT_FROM_EMAIL, "utf-8"))[1])
    except (ValueError, ValidationError):
        yield 'MITIGATION_FROM_EMAIL must be one address, as in desk@example.org or "ISO, Inc." <desk@example.org>.'


def _in_clear(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme == "http" and not is_loopback(parts.hostname)
