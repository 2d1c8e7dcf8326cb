from decimal import Decimal
from typing import Annotated

from pydantic import BaseModel, Field

from mitigation.rules.parameters.declaring import Basis, Factor, Percent, Share, Unit, parameter

PerKwMonth = Annotated[Decimal, Field(ge=0, le=1000, decimal_places=2), Unit("$/kW-month")]
Variation = Annotated[Decimal, Field(gt=0, le=50, decimal_places=2), Unit("percentage points")]


class CapacityPriceParameters(BaseModel):
    capacity_rise_percent: Percent = parameter(5, "23.4.5.6.3", "Capacity price rise: least share")
    capacity_rise_least: PerKwMonth = parameter("0.50", "23.4.5.6.3", "Capacity price rise: least amount")
    capacity_penalty_factor: Factor = parameter("1.5", "23.4.5.6.3", "Capacity penalty: factor on the rise")
    controlled_capacity_in_ucap: bool = parameter(
        False, "23.4.5.6.3", "Capacity penalty: count other controlled MW as UCAP", Basis.PROCEDURE
    )
    worksheet_swing_percent: Share = parameter(
        20, "23.4.5.6.2.4", "Worksheet sensitivity: change in each figure", Basis.PROCEDURE
    )
    worksheet_swing_points: Variation = parameter(
        2, "23.4.5.6.2.4", "Worksheet sensitivity: change in the cost of capital", Basis.PROCEDURE
    )
