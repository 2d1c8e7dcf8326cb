"""The demo's Load Serving Entities. They are Market Parties from the demo's first day."""

from dataclasses import dataclass

from mitigation.accounts.demo import add_party_user
from mitigation.accounts.models import MarketParty

LAMPLIGHTER = "Lamplighter Electric (fictional)"
FIVE_BRIDGES = "Five Bridges Retail (fictional)"
SOUNDVIEW = "Soundview Municipal (fictional)"
PORTAL_USER = "Demo Load Buyer"


@dataclass(frozen=True)
class ServedLoad:
    party: str
    zone: str
    usual_mw: int


SERVED = [
    ServedLoad(LAMPLIGHTER, "N.Y.C.", 420),
    ServedLoad(LAMPLIGHTER, "LONGIL", 380),
    ServedLoad(FIVE_BRIDGES, "N.Y.C.", 910),
    ServedLoad(FIVE_BRIDGES, "HUD VL", 260),
    ServedLoad(SOUNDVIEW, "LONGIL", 540),
]


def add_entities() -> None:
    for name in (LAMPLIGHTER, FIVE_BRIDGES, SOUNDVIEW):
        MarketParty.objects.create(name=name, notice_email=f"notices@{name.split()[0].lower()}.example")
    add_party_user(LAMPLIGHTER, PORTAL_USER)
