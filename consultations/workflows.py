"""Importing a case type's workflow registers it."""

from consultations.advance.workflow import ADVANCE_EXPLANATION
from consultations.guarantee.take_back.workflow import COST_TAKE_BACK
from consultations.guarantee.workflow import GUARANTEE_CONSULTATION
from consultations.inquiry.workflow import CONDUCT_INQUIRY
from consultations.levels.workflow import LEVEL_REVIEW

__all__ = [
    "ADVANCE_EXPLANATION",
    "CONDUCT_INQUIRY",
    "COST_TAKE_BACK",
    "GUARANTEE_CONSULTATION",
    "LEVEL_REVIEW",
]
