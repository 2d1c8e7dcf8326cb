"""Limits on the quantities of one participant's Virtual Bids (23.4.6)."""
