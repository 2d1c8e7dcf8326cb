"""Limits on the quantities of Virtual Bids, for one participant or for all (23.4.6)."""
