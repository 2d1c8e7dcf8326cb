"""Web server, worker and scheduler on one machine, started and stopped together."""
