"""Disputes over an invoiced penalty (23.4.3.5)."""
