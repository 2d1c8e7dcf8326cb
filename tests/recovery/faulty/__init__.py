"""Settings under which a test can set the clock of real processes, and stop one in the middle of its work."""
