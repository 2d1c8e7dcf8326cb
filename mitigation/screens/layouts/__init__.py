"""The layouts that only the screens read. Importing this package registers them."""

from mitigation.screens.layouts import impact, outages

__all__ = ["impact", "outages"]
