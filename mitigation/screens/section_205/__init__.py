"""The Section 205 case (23.3.2.3)."""
