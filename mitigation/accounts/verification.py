from collections.abc import Iterator

from mitigation.accounts import authenticator_keys
from mitigation.core.verification import check


@check("Two-factor keys")
def two_factor_keys() -> Iterator[str]:
    for user in authenticator_keys.users_shut_out():
        yield f"{user.email} set up two-factor sign-in under another secret key. Run `mitigation rekey`."
