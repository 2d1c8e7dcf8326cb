"""Import a model from its subject's module."""

from mitigation.measures.models import bid_changes, convergence, load_bids, virtual_limits

__all__ = ["bid_changes", "convergence", "load_bids", "virtual_limits"]
