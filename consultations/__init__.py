"""Consultation with a Market Party (23.3.3)."""
