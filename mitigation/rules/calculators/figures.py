"""Figures that may be finer than the cents and kW of market data. A threshold is tested on them as given."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import Annotated

from pydantic import AfterValidator, Field

from mitigation.rules.units import CENTS_PER_DOLLAR

PLACES = 6


def _places(figure: Decimal) -> int:
    return -int(figure.as_tuple().exponent)


def to_places(places: int) -> AfterValidator:
    """Further digits, such as a script's or a spreadsheet's binary noise, are rounded off and not refused."""
    step = Decimal(1).scaleb(-places)
    return AfterValidator(
        lambda figure: figure.quantize(step, ROUND_HALF_UP) if _places(figure) > places else figure
    )


Price = Annotated[Decimal, Field(gt=-(10**10), lt=10**10), to_places(PLACES)]
Cost = Annotated[Decimal, Field(ge=0, lt=10**10), to_places(PLACES)]
Quantity = Annotated[Decimal, Field(ge=0, le=100_000), to_places(PLACES)]
SignedQuantity = Annotated[Decimal, Field(ge=-100_000, le=100_000), to_places(PLACES)]


def exact_cents(dollars: Decimal) -> Decimal:
    """With any fraction of a cent, and no trailing zeros after it."""
    return Decimal(f"{(dollars * CENTS_PER_DOLLAR).normalize():f}")


def parts_needed(amounts: Iterable[Decimal]) -> int:
    """Into how many parts a unit must be split for all these amounts of it to be whole numbers."""
    return int(10 ** max(0, *(_places(amount.normalize()) for amount in amounts)))
