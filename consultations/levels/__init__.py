"""A Market Party asks about its reference levels, or to have them changed (23.3.3.1 and 23.3.1.4.1.3)."""
