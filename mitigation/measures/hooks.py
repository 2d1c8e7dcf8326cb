"""Importing these connects each subject to the registries and signals of the packages under it."""

from mitigation.measures.bid_changes import hooks as bid_changes
from mitigation.measures.convergence import hooks as convergence
from mitigation.measures.in_force import hooks as in_force
from mitigation.measures.load_bids import hooks as load_bids
from mitigation.measures.virtual_limits import hooks as virtual_limits

__all__ = ["bid_changes", "convergence", "in_force", "load_bids", "virtual_limits"]
