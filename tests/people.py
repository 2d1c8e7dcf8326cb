from itertools import count

from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role

PASSWORD = "a long test password"
_serial = count(1)


def make_user(role, name=""):
    serial = next(_serial)
    name = name or f"Test {Role(role).label} {serial}"
    return User.objects.create_user(f"{role}{serial}@test.example", PASSWORD, name=name, role=role)


def make_party_user(party_name, *, is_administrator=False):
    party, _ = MarketParty.objects.get_or_create(name=party_name)
    user = make_user(Role.PARTY)
    Membership.objects.create(user=user, party=party, is_administrator=is_administrator)
    return user
