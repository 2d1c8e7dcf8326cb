"""Importing a module of registers declares them."""

from consultations.guarantee import registers as guarantee

__all__ = ["guarantee"]
