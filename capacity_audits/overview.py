"""Importing these adds their panels to the home page and to search."""

from capacity_audits.deactivation import overview as deactivation
from capacity_audits.outages import overview as outages
from capacity_audits.penalties import overview as penalties

__all__ = ["deactivation", "outages", "penalties"]
