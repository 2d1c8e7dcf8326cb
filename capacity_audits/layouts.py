"""Importing a module of layouts registers them."""

from capacity_audits.prices import layouts as prices

__all__ = ["prices"]
