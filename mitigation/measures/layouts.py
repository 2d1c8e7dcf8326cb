"""Importing a module of layouts registers them."""

from mitigation.measures.convergence import layouts as convergence
from mitigation.measures.virtuals import layouts as virtuals

__all__ = ["convergence", "virtuals"]
