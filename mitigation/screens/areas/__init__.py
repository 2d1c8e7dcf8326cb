"""Each Constrained Area's threshold on a day: entered, imported, or computed from twelve months."""
