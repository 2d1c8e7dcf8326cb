"""One list of every mitigation measure, with the date and reason of its end (23.4.8)."""
