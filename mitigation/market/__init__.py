"""Resources, file readers, and the store of bids, prices and schedules."""
