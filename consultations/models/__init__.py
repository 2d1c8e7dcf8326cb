from consultations.models.guarantee import Channel, ConsultedResult, GuaranteeConsultation, Outcome

__all__ = ["Channel", "ConsultedResult", "GuaranteeConsultation", "Outcome"]
