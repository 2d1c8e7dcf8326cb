"""The demo's fictional accounts. They have no passwords: the demo signs in with one click."""

from dataclasses import dataclass

from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role


@dataclass(frozen=True)
class Staff:
    analyst: User
    supervisor: User
    mmu: User
    administrator: User


def add_staff() -> Staff:
    def add(role: Role, name: str) -> User:
        return User.objects.create_user(f"{role}@iso.example", name=name, role=role)

    return Staff(
        add(Role.ANALYST, "Demo Analyst"),
        add(Role.SUPERVISOR, "Demo Supervisor"),
        add(Role.MMU, "Demo Monitor"),
        add(Role.ADMINISTRATOR, "Demo Administrator"),
    )


def add_party_user(party_name: str, name: str, *, is_administrator: bool = False) -> User:
    party = MarketParty.objects.get(name=party_name)
    domain = "-".join(party_name.lower().split()[:2]) + ".example"
    party.notice_email = f"notices@{domain}"
    party.billing_address = "Accounts Payable\n1 Example Plaza\nAnytown, NY 00000"
    party.save()
    user = User.objects.create_user(f"{name.split()[-1].lower()}@{domain}", name=name, role=Role.PARTY)
    Membership.objects.create(user=user, party=party, is_administrator=is_administrator)
    return user


def user_for(party: MarketParty) -> User:
    return party.users.earliest("pk")
