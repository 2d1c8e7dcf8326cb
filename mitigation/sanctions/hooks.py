"""Importing these connects each subject to the registries and signals of the packages under it."""

from mitigation.sanctions.billing import hooks as billing
from mitigation.sanctions.penalties import hooks as penalties

__all__ = ["billing", "penalties"]
