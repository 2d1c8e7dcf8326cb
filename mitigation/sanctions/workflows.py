"""Importing a case type's workflow registers it."""

from mitigation.sanctions.disputes import workflow as disputes
from mitigation.sanctions.penalties import workflow as penalties

__all__ = ["disputes", "penalties"]
