"""The rules, one case at a time, for people who want to check the arithmetic."""

from mitigation.rules.calculators import bids, consultation, impact, output, screens
from mitigation.rules.calculators.base import CALCULATORS, Answer, Calculator, InForce

__all__ = [
    "CALCULATORS",
    "Answer",
    "Calculator",
    "InForce",
    "bids",
    "consultation",
    "impact",
    "output",
    "screens",
]
