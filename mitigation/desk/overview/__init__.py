"""The desk's own panels for the home page and for search."""
