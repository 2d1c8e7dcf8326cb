"""The first administrator is whoever can read the server's console, not whoever reaches the site first."""

import secrets
from pathlib import Path

from django.conf import settings
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from filelock import FileLock

from mitigation.accounts.models import User
from mitigation.accounts.roles import Role
from mitigation.desk.forms import FirstAdministratorForm
from mitigation.rules.errors import Refusal


def new_link() -> str:
    """Any earlier link stops working."""
    secret = secrets.token_urlsafe(24)
    _secret_file().touch(mode=0o600)
    _secret_file().write_text(secret)
    return f"{settings.SITE_URL}{reverse('welcome')}?secret={secret}"


def is_secret(offered: str) -> bool:
    try:
        return bool(offered) and constant_time_compare(offered, _secret_file().read_text())
    except FileNotFoundError:
        return False


def create(secret: str, form: FirstAdministratorForm) -> User:
    with FileLock(settings.DATA_DIR / "setup.lock"):
        if not is_secret(secret):
            raise Refusal("This link has been used. Sign in instead.")
        form.instance.role = Role.ADMINISTRATOR
        user = form.save()
        _secret_file().unlink()
    return user


def _secret_file() -> Path:
    return settings.DATA_DIR / "setup-secret"
