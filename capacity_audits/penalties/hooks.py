from decimal import Decimal

from capacity_audits.penalties.billing import DESTINATION, read_basis
from capacity_audits.prices.auctions import load_shares
from mitigation.accounts.models import MarketParty
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_effect import month_name
from mitigation.sanctions.funds.destinations import Destination, register


def _weights(basis: str) -> dict[MarketParty, Decimal]:
    return load_shares(*read_basis(basis))


def _describe(basis: str) -> str:
    zone, month = read_basis(basis)
    return f"{zone.label}, {month_name(month)}"


register(
    Destination(
        DESTINATION,
        "Load Serving Entities, by load share",
        SECTION,
        _weights,
        _describe,
        "percentage of the zone’s load",
    )
)
