"""Virtual bids as they were scheduled, and each participant's positions."""
