"""The desk's own panels for the home page and for search."""

from mitigation.desk.overview import casework, operations, party, search

__all__ = ["casework", "operations", "party", "search"]
