"""Importing these adds their panels to the home page and to search."""

from mitigation.sanctions.billing import overview as billing
from mitigation.sanctions.funds import overview as funds
from mitigation.sanctions.penalties import overview as penalties

__all__ = ["billing", "funds", "penalties"]
