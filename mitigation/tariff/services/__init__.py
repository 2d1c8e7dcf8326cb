"""What other packages ask of this one. Changes are made through the modules beside it."""

from mitigation.tariff.services.in_force import (
    business_calendar,
    designated_calendar,
    parameters_on,
    parameters_on_each,
    unconfirmed_provisional,
)
from mitigation.tariff.services.parameters import confirm

__all__ = [
    "business_calendar",
    "confirm",
    "designated_calendar",
    "parameters_on",
    "parameters_on_each",
    "unconfirmed_provisional",
]
