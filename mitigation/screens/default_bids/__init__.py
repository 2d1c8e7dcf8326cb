"""Imposing default bids, ending them, exporting them, and correcting those that prove wrong (23.4.2)."""
