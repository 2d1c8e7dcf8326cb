"""Importing a module of registers declares them."""

from mitigation.sanctions.billing import registers as billing
from mitigation.sanctions.penalties import registers as penalties

__all__ = ["billing", "penalties"]
