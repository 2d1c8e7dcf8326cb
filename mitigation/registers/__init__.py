"""Records that people enter by hand. Declaring one gives it its list, form, withdrawal and API."""
