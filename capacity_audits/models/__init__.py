"""Import a model from its subject's module."""

from capacity_audits.models import audits, deactivation, justification, outages, penalties, prices, rulings

__all__ = ["audits", "deactivation", "justification", "outages", "penalties", "prices", "rulings"]
