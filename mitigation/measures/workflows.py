"""Importing a case type's workflow registers it."""

from mitigation.measures.bid_changes import workflow as bid_changes
from mitigation.measures.load_bids import workflow as load_bids
from mitigation.measures.virtual_limits import workflow as virtual_limits

__all__ = ["bid_changes", "load_bids", "virtual_limits"]
