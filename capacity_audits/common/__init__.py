"""What the capacity cases share."""
