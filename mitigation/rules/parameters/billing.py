from pydantic import BaseModel

from mitigation.rules.parameters.declaring import Basis, Days, parameter


class BillingParameters(BaseModel):
    invoice_due_days: Days = parameter(30, "23.4.3", "Invoice: time to pay", Basis.PROCEDURE)
    invoice_reminder_days: Days = parameter(
        5, "23.4.3", "Invoice: reminder before the due date", Basis.PROCEDURE
    )
    invoice_final_reminder_days: Days = parameter(
        30, "23.4.3", "Invoice: final reminder after the due date", Basis.PROCEDURE
    )
