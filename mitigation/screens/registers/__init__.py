"""What people enter by hand for the screens. Importing this package declares the registers."""

from mitigation.screens.registers import areas, levels, outages, safeguards

__all__ = ["areas", "levels", "outages", "safeguards"]
