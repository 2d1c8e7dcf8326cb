"""The ISO asks a Market Party to explain conduct that a screen found (23.3.3.1 and 23.3.3.2)."""
