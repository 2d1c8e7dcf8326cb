"""Importing a case type's workflow registers it."""

from capacity_audits.audits import workflow as audits
from capacity_audits.deactivation import workflow as deactivation
from capacity_audits.outages import workflow as outages
from capacity_audits.penalties import workflow as penalties
from capacity_audits.rulings import workflow as rulings

__all__ = ["audits", "deactivation", "outages", "penalties", "rulings"]
