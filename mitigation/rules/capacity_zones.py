"""Which load zones lie in which capacity zone, and how the capacity zones nest (23.4.5.6)."""

from collections.abc import Mapping

from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import LOAD_ZONES, Term


class CapacityZone(Term):
    NYC = "NYC", "New York City"
    G_J = "G-J", "G-J Locality"
    LI = "LI", "Long Island"
    NYCA = "NYCA", "New York Control Area"


PARENT: Mapping[CapacityZone, CapacityZone] = {
    CapacityZone.NYC: CapacityZone.G_J,
    CapacityZone.G_J: CapacityZone.NYCA,
    CapacityZone.LI: CapacityZone.NYCA,
}

_INNERMOST = dict.fromkeys(LOAD_ZONES, CapacityZone.NYCA) | {
    "HUD VL": CapacityZone.G_J,
    "MILLWD": CapacityZone.G_J,
    "DUNWOD": CapacityZone.G_J,
    "N.Y.C.": CapacityZone.NYC,
    "LONGIL": CapacityZone.LI,
}


def outward_from(zone: CapacityZone) -> list[CapacityZone]:
    """The zone, then each zone around it."""
    return [zone, *outward_from(PARENT[zone])] if zone in PARENT else [zone]


def zones_holding(load_zone: str) -> list[CapacityZone]:
    """Innermost first. A place outside the control area lies in none."""
    return outward_from(_INNERMOST[load_zone]) if load_zone in _INNERMOST else []


def mitigated_zones(parameters: Parameters) -> list[CapacityZone]:
    switches = {
        CapacityZone.NYC: parameters.new_york_city_is_mitigated,
        CapacityZone.G_J: parameters.g_j_locality_is_mitigated,
        CapacityZone.LI: parameters.long_island_is_mitigated,
    }
    return [zone for zone, is_mitigated in switches.items() if is_mitigated]


def mitigated_zones_holding(load_zone: str, parameters: Parameters) -> list[CapacityZone]:
    """Innermost first."""
    return [zone for zone in zones_holding(load_zone) if zone in mitigated_zones(parameters)]
