"""The fictional companies and their plants."""

from dataclasses import dataclass

from mitigation.rules.terms import IN_CITY

HARBORLIGHT = "Harborlight Power (fictional)"
HARBORLIGHT_UPSTATE = "Harborlight Upstate (fictional)"
TAMARACK = "Tamarack Generation (fictional)"
STILLWELL = "Stillwell Energy (fictional)"
AFFILIATE_GROUPS = {HARBORLIGHT: "Harborlight (fictional)", HARBORLIGHT_UPSTATE: "Harborlight (fictional)"}

CITY_GAS, UPSTATE_GAS = "DEMO_GAS_CITY", "DEMO_GAS_UPSTATE"


@dataclass(frozen=True)
class Plant:
    id: str
    name: str
    party: str
    zone: str
    capability_mw: int
    min_gen_mw: int
    # Dollars per MWh at the usual fuel price.
    cost: int
    fuel_index: str = ""

    @property
    def area(self) -> str:
        return IN_CITY if self.zone == "N.Y.C." else ""


QUAYSIDE_1 = Plant("900101", "Quayside 1", HARBORLIGHT, "N.Y.C.", 180, 60, 33, CITY_GAS)
QUAYSIDE_2 = Plant("900102", "Quayside 2", HARBORLIGHT, "N.Y.C.", 120, 40, 38, CITY_GAS)
FERRY_SLIP = Plant("900103", "Ferry Slip GT", HARBORLIGHT, "N.Y.C.", 45, 15, 44, CITY_GAS)
ORCHARD_HILL = Plant("900201", "Orchard Hill", HARBORLIGHT_UPSTATE, "HUD VL", 240, 80, 27, UPSTATE_GAS)
LARCH_CREEK = Plant("900301", "Larch Creek", TAMARACK, "CAPITL", 310, 110, 25, UPSTATE_GAS)
BEACON_MARSH = Plant("900302", "Beacon Marsh", TAMARACK, "LONGIL", 90, 30, 36, CITY_GAS)
MILLRACE = Plant("900303", "Millrace Hydro", TAMARACK, "WEST", 60, 10, 6)
DRY_DOCK = Plant("900401", "Dry Dock CC", STILLWELL, "N.Y.C.", 260, 90, 30, CITY_GAS)
# Too dear ever to run, so it has no reference level.
SALT_MEADOW = Plant("900402", "Salt Meadow Peaker", STILLWELL, "LONGIL", 30, 10, 210)

PLANTS = [
    QUAYSIDE_1,
    QUAYSIDE_2,
    FERRY_SLIP,
    ORCHARD_HILL,
    LARCH_CREEK,
    BEACON_MARSH,
    MILLRACE,
    DRY_DOCK,
    SALT_MEADOW,
]
