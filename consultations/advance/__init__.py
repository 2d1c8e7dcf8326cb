"""A Market Party explains in advance bids that will exceed a threshold (23.3.3.1)."""
