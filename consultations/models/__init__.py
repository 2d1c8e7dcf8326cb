from consultations.models.advance import AdvanceExplanation
from consultations.models.billing import BillingDispute
from consultations.models.costs import CloseOut, CostClaim, CostTakeBack
from consultations.models.guarantee import ConsultedResult, GuaranteeConsultation, Outcome
from consultations.models.inquiry import ConductInquiry
from consultations.models.levels import LevelReview

__all__ = [
    "AdvanceExplanation",
    "BillingDispute",
    "CloseOut",
    "ConductInquiry",
    "ConsultedResult",
    "CostClaim",
    "CostTakeBack",
    "GuaranteeConsultation",
    "LevelReview",
    "Outcome",
]
