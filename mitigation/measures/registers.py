"""Importing a module of registers declares them."""

from mitigation.measures.load_bids import registers as load_bids

__all__ = ["load_bids"]
