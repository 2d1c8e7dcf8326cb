"""Where collected amounts may go besides Rate Schedule 1. The app that knows the recipients registers each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from mitigation.accounts.models import MarketParty


@dataclass(frozen=True)
class Destination:
    code: str
    # Recipients read this and the described basis, so neither may say who paid.
    label: str
    section: str
    # Given a line's basis, each recipient's weight. Raises a Refusal that says what is missing.
    weights: Callable[[str], Mapping[MarketParty, Decimal | int]]
    describe: Callable[[str], str] = str
    # What a weight is, with its unit.
    weighed_by: str = "weight"


DESTINATIONS: dict[str, Destination] = {}


def register(destination: Destination) -> Destination:
    DESTINATIONS[destination.code] = destination
    return destination


def in_words(code: str, basis: str) -> str:
    destination = DESTINATIONS.get(code)
    return f"{destination.label}: {destination.describe(basis)}" if destination else "Rate Schedule 1"
