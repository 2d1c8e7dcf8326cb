"""Whether the workers, the scheduler and the broker are up, and which jobs failed."""
