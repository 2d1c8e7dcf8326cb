"""Consultation on real-time guarantee payment mitigation (23.3.3.3)."""
