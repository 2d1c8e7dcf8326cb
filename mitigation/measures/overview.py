"""Importing these adds their panels to the home page and to search."""

from mitigation.measures.bid_changes import overview as bid_changes
from mitigation.measures.convergence import overview as convergence
from mitigation.measures.in_force import overview as in_force
from mitigation.measures.load_bids import overview as load_bids
from mitigation.measures.virtual_limits import overview as virtual_limits

__all__ = ["bid_changes", "convergence", "in_force", "load_bids", "virtual_limits"]
