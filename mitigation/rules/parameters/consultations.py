from pydantic import BaseModel

from mitigation.rules.parameters.declaring import (
    Basis,
    BusinessDays,
    HourBeginning,
    parameter,
)


class ConsultationParameters(BaseModel):
    notice_target_days: BusinessDays = parameter(1, "23.3.3.3.1.2.1", "Notice of a posting: target")
    notice_days: BusinessDays = parameter(2, "23.3.3.3.1.2", "Notice of a posting: limit")
    request_days: BusinessDays = parameter(15, "23.3.3.3.1.3.1", "Consultation Request: limit")
    decision_days: BusinessDays = parameter(50, "23.3.3.3.1.6.2", "Written decision: limit")
    mmu_review_days: BusinessDays = parameter(5, "23.3.3.3.1.6.2", "MMU review: period", Basis.PROCEDURE)
    mmu_review_margin_days: BusinessDays = parameter(
        2, "23.3.3.3.1.6.2", "MMU review: time kept for the ISO to decide", Basis.PROCEDURE
    )
    inquiry_answer_days: BusinessDays = parameter(
        5, "23.3.3.1", "Conduct inquiry: usual time to answer", Basis.PROCEDURE
    )
    inquiry_target_days: BusinessDays = parameter(
        20, "23.3.3.1", "Conduct inquiry: the ISO's own target", Basis.PROCEDURE
    )
    advance_explanation_target_days: BusinessDays = parameter(
        5, "23.3.3.1", "Advance explanation: the ISO's own target", Basis.PROCEDURE
    )
    level_review_target_days: BusinessDays = parameter(
        15, "23.3.3.1", "Reference-level review: the ISO's own target", Basis.PROCEDURE
    )
    first_reminder_days: BusinessDays = parameter(
        5, "23.3.3", "Deadlines: first reminder, and due soon", Basis.PROCEDURE
    )
    final_reminder_days: BusinessDays = parameter(1, "23.3.3", "Deadlines: final reminder", Basis.PROCEDURE)
    escalation_days: BusinessDays = parameter(2, "23.3.3", "Deadlines: supervisors are told", Basis.PROCEDURE)
    reminder_hour: HourBeginning = parameter(
        7, "23.3.3", "Reminders and the daily digest: not before", Basis.PROCEDURE
    )
