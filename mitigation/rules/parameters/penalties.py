from datetime import date
from typing import Annotated

from pydantic import BaseModel, Field

from mitigation.rules.parameters.declaring import FIRST_DAY, Dollars, Factor, Months, Unit, parameter

MarketDay = Annotated[date, Field(ge=FIRST_DAY, le=date(2199, 12, 31))]
Times = Annotated[int, Field(ge=1, le=100), Unit("times")]
Instances = Annotated[int, Field(ge=2, le=100), Unit("")]
Periods = Annotated[int, Field(ge=0, le=20), Unit("")]


class PenaltyParameters(BaseModel):
    uneconomic_grounds_from: MarketDay = parameter(
        date(2022, 2, 21), "23.4.3.2", "Uneconomic production and withdrawal: a ground for penalty from"
    )
    uneconomic_penalty_factor: Factor = parameter(
        "1.5", "23.4.3.3.2.1", "Uneconomic production and withdrawal: penalty"
    )
    dispatch_penalty_factor: Factor = parameter("1.5", "23.4.3.3.2.2", "Failure to follow dispatch: penalty")

    fuel_penalty_floor: Dollars = parameter(5000, "23.4.3.3.3", "Fuel penalty: not applied below")
    fuel_repeat_factor: Factor = parameter("1.5", "23.4.3.3.3.3", "Fuel penalty: multiplier for a repeat")
    fuel_repeat_months: Months = parameter(6, "23.4.3.3.3.3", "Fuel penalty: a repeat is within")
    fuel_committed_as_constrained: bool = parameter(
        True,
        "23.4.3.3.3.1.2",
        "Fuel penalty: reliability and SRE commitments take the Constrained Area guarantee threshold",
    )

    middle_multiplier: Times = parameter(2, "23.4.3.4.3", "Middle multiplier")
    middle_multiplier_instance: Instances = parameter(3, "23.4.3.4.3", "Middle multiplier: from instance")
    middle_multiplier_periods: Periods = parameter(
        2, "23.4.3.4.3", "Middle multiplier: earlier Capability Periods counted"
    )
    highest_multiplier: Times = parameter(3, "23.4.3.4.4", "Highest multiplier")
    highest_multiplier_instance: Instances = parameter(4, "23.4.3.4.4", "Highest multiplier: from instance")
    highest_multiplier_periods: Periods = parameter(
        1, "23.4.3.4.4", "Highest multiplier: earlier Capability Periods counted"
    )
