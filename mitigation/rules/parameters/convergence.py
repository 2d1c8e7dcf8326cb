from pydantic import BaseModel

from mitigation.rules.parameters.declaring import Basis, BusinessDays, Days, Percent, Share, parameter


class ConvergenceParameters(BaseModel):
    convergence_days: Days = parameter(28, "23.4.4.2.1", "Price convergence: averaging period")
    convergence_alert_percent: Percent = parameter(
        10, "23.4.4.2.1", "Price convergence: alert level, either way", Basis.PROCEDURE
    )
    load_share_days: Days = parameter(
        28, "23.4.4.2.2", "Load scheduled day-ahead: usual period", Basis.PROCEDURE
    )
    load_share_alert_percent: Share = parameter(
        90, "23.4.4.2.2", "Load scheduled day-ahead: alert below", Basis.PROCEDURE
    )
    load_allowance_percent: Share = parameter(
        10, "23.4.4.3.3", "Load Bid Measure: Allowance Level first proposed", Basis.PROCEDURE
    )
    load_premium_percent: Percent = parameter(
        25, "23.4.4.3.3", "Load Bid Measure: premium first proposed", Basis.PROCEDURE
    )
    virtual_explanation_days: BusinessDays = parameter(
        5, "23.4.6.3.2", "Virtual Bidding: usual time to explain", Basis.PROCEDURE
    )
