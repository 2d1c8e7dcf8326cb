"""Importing these registers their tasks and jobs."""

from mitigation.sanctions.billing import tasks as billing
from mitigation.sanctions.penalties import tasks as penalties

__all__ = ["billing", "penalties"]
