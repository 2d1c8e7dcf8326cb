"""The keys of authenticator apps and recovery codes, encrypted so that the database or a backup alone yields none."""

from base64 import urlsafe_b64encode
from collections.abc import Iterable

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from cryptography.fernet import Fernet, InvalidToken
from django.db import transaction
from django.utils.crypto import salted_hmac

from mitigation.accounts import access_log
from mitigation.accounts.models import User
from mitigation.rules.errors import Refusal

# Where allauth keeps each type's key within `data`.
KEY_IN = {Authenticator.Type.TOTP: "secret", Authenticator.Type.RECOVERY_CODES: "seed"}


class MFAAdapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        return _cipher().decrypt(encrypted_text).decode()


def _cipher(secret_key: str | None = None) -> Fernet:
    derived = salted_hmac("accounts.authenticators", "", secret=secret_key, algorithm="sha256")
    return Fernet(urlsafe_b64encode(derived.digest()))


def _key_of(authenticator: Authenticator, cipher: Fernet) -> str | None:
    try:
        return cipher.decrypt(authenticator.data[KEY_IN[authenticator.type]]).decode()
    except InvalidToken:
        return None


def _unreadable(authenticators: Iterable[Authenticator]) -> list[Authenticator]:
    cipher = _cipher()
    return [authenticator for authenticator in authenticators if _key_of(authenticator, cipher) is None]


def are_readable(user: User) -> bool:
    return not _unreadable(Authenticator.objects.filter(user=user))


def users_shut_out() -> list[User]:
    """Those whose keys were encrypted under another secret key than today's."""
    authenticators = Authenticator.objects.select_related("user").order_by("user")
    return list(dict.fromkeys(authenticator.user for authenticator in _unreadable(authenticators)))


@transaction.atomic
def carry_over(old_secret_key: str) -> list[User]:
    """Encrypt under today's secret key whatever only the old one opens. Returns whose that was."""
    old, users = _cipher(old_secret_key), set()
    unreadable = _unreadable(Authenticator.objects.select_for_update())
    for authenticator in unreadable:
        if key := _key_of(authenticator, old):
            authenticator.data[KEY_IN[authenticator.type]] = MFAAdapter().encrypt(key)
            authenticator.save(update_fields=["data"])
            users.add(authenticator.user)
    if unreadable and not users:
        raise Refusal("That is not the secret key that they were encrypted under. Nothing was changed.")
    for user in users:
        access_log.record(access_log.Kind.TWO_FACTOR, user, "Carried over to a new secret key")
    return list(users)
