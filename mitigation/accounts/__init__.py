"""Users, roles, Market Parties, and who may see what."""
