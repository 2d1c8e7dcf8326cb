"""Forced Outages and their reclassification (23.4.5.6.2)."""
