"""Importing these registers their tasks and jobs."""

from mitigation.measures.bid_changes import tasks as bid_changes

__all__ = ["bid_changes"]
