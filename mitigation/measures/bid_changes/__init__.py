"""Real-time bids that were changed to profit a virtual position, and the revocations that follow (23.4.7)."""
