from decimal import Decimal
from typing import Annotated

from pydantic import Field

from mitigation.rules import constrained_areas
from mitigation.rules.calculators.base import Answer, InForce, Input, Shown, calculator, dollars
from mitigation.rules.calculators.figures import to_places

# Minutes as hours, and a mean price, have no last digit.
UNROUNDED = to_places(18)


class AreaThresholdInput(Input):
    average_price: Annotated[Decimal, Field(gt=-100_000, lt=100_000), UNROUNDED] = Field(
        title="Average Price ($/MWh)"
    )
    constrained_hours: Annotated[Decimal, Field(ge=0, le=8784), UNROUNDED] = Field(title="Constrained Hours")


@calculator(
    "area-threshold",
    "Constrained Area threshold",
    example={"average_price": "47.15", "constrained_hours": "1640"},
    results={"threshold": Shown("Threshold", "$/MWh", absent="None: the general test applies")},
)
def area_threshold(given: AreaThresholdInput, in_force: InForce) -> Answer:
    """The formula threshold from twelve months' Average Price and Constrained Hours."""
    figures = given.average_price, given.constrained_hours, in_force.parameters
    return Answer(
        {"threshold": dollars(constrained_areas.area_threshold(*figures))},
        constrained_areas.explain_area_threshold(*figures),
    )
