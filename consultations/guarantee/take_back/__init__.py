"""Taking back extraordinary costs that a consultation accepted (23.3.3.3.2.3)."""
