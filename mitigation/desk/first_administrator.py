"""The first administrator is whoever can read the server's console, not whoever reaches the site first."""

import hashlib
import secrets

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import Role
from mitigation.desk.forms import FirstAdministratorForm
from mitigation.desk.models import SetupLink
from mitigation.rules.errors import Refusal


def new_link() -> str:
    """Any earlier link stops working."""
    secret = secrets.token_urlsafe(24)
    SetupLink.objects.update_or_create(pk=1, defaults={"secret_hash": _hash(secret)})
    return f"{settings.SITE_URL}{reverse('welcome')}?secret={secret}"


def is_secret(offered: str) -> bool:
    return _link_with(offered).exists()


@transaction.atomic
def create(secret: str, form: FirstAdministratorForm) -> User:
    used_up, _ = _link_with(secret).delete()
    if not used_up:
        raise Refusal("This link has been used. Sign in instead.")
    form.instance.role = Role.ADMINISTRATOR
    return form.save()


def _link_with(secret: str) -> QuerySet[SetupLink]:
    return SetupLink.objects.filter(secret_hash=_hash(secret))


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
