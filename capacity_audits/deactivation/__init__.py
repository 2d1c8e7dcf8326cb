"""Final determinations in the Short-Term Reliability Process (23.4.5.6.4)."""
