"""The economic justification worksheet (23.4.5.6.2.4)."""
