"""The audit of capacity that leaves a Mitigated Capacity Zone (23.4.5.6.1)."""
