"""Limits on the Virtual Bids of all participants (23.4.6.4)."""
