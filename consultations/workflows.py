"""Importing a case type's workflow registers it."""

from consultations.guarantee.workflow import GUARANTEE_CONSULTATION

__all__ = ["GUARANTEE_CONSULTATION"]
