"""The rules, one case at a time, for people who want to check the arithmetic."""

from importlib import import_module
from pkgutil import iter_modules

from mitigation.rules.calculators.base import CALCULATORS, Answer, Calculator, InForce

__all__ = ["CALCULATORS", "Answer", "Calculator", "InForce"]

# Importing a module registers its calculators.
for _module in iter_modules(__path__, f"{__name__}."):
    import_module(_module.name)
