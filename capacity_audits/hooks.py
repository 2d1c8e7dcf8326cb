"""Importing these connects each subject to the registries and signals of the packages under it."""

from capacity_audits.deactivation import hooks as deactivation
from capacity_audits.penalties import hooks as penalties
from capacity_audits.prices import hooks as prices

__all__ = ["deactivation", "penalties", "prices"]
