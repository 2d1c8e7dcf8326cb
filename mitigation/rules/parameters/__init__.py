"""Every figure that the tariff or the ISO's procedures set, with its section and first value."""

from pydantic import ConfigDict

from mitigation.rules.parameters.bid_changes import BidChangeParameters
from mitigation.rules.parameters.billing import BillingParameters
from mitigation.rules.parameters.capacity_audits import CapacityAuditParameters
from mitigation.rules.parameters.capacity_prices import CapacityPriceParameters
from mitigation.rules.parameters.consultations import ConsultationParameters
from mitigation.rules.parameters.convergence import ConvergenceParameters
from mitigation.rules.parameters.declaring import FIRST_DAY, Basis, Unit
from mitigation.rules.parameters.penalties import PenaltyParameters
from mitigation.rules.parameters.screens import ScreenParameters

__all__ = ["FIRST_DAY", "Basis", "Parameters", "Unit"]


# Pydantic lists the fields of the last base first.
class Parameters(
    BidChangeParameters,
    ConvergenceParameters,
    CapacityPriceParameters,
    CapacityAuditParameters,
    BillingParameters,
    PenaltyParameters,
    ConsultationParameters,
    ScreenParameters,
):
    """The values in force on one day."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True)
