"""The monthly penalty for withholding Installed Capacity (23.4.5.6.3)."""
