"""Many Market Parties' addresses and first administrators, from one file."""
