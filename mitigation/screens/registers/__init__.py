"""What people enter by hand for the screens."""
