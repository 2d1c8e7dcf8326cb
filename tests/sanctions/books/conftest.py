from decimal import Decimal

import pytest

from mitigation.accounts.models import MarketParty
from mitigation.cases import letters
from mitigation.rules.errors import Refusal
from mitigation.sanctions.funds.destinations import DESTINATIONS, Destination
from tests.people import make_party_user


@pytest.fixture(autouse=True)
def _on_march_4(db, clock):
    pass


@pytest.fixture
def no_pdfs(monkeypatch):
    """For tests that read no document: typesetting is most of what they would cost."""
    monkeypatch.setattr(letters, "to_pdf", lambda letter: letter.subject.encode())


@pytest.fixture
def trader():
    return make_party_user("Alder Power")


@pytest.fixture
def loads(monkeypatch):
    """The weights of a destination `load`, by basis and then by party name."""
    held = {"January": {"Elm Utility": 1, "Fir Utility": 1, "Gum Utility": 1}}

    def weights(month):
        if month not in held:
            raise Refusal(f"No load shares are held for {month}.")
        return {
            MarketParty.objects.get_or_create(name=name)[0]: Decimal(w) for name, w in held[month].items()
        }

    monkeypatch.setitem(DESTINATIONS, "load", Destination("load", "Load shares", "23.4.5.6.3", weights))
    return held
