"""Importing these registers their tasks and jobs."""

from capacity_audits.penalties import tasks as penalties

__all__ = ["penalties"]
