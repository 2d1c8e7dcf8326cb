"""Importing a module of layouts registers them."""

from mitigation.sanctions.billing import layouts as billing

__all__ = ["billing"]
