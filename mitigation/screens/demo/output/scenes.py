"""Conduct on either side of each threshold of 23.3.1.1 and 23.3.1.3, on plants kept for the purpose."""

from dataclasses import dataclass

from mitigation.screens.engine.dispatch_deviation import OVER, UNDER
from mitigation.screens.engine.physical_withholding import KIND as WITHHELD
from mitigation.screens.engine.uneconomic import PRODUCTION, WITHDRAWAL

KESTREL, HERON = "Kestrel Ridge Power (fictional)", "Heron Point Energy (fictional)"
OSPREY, PLOVER = "Osprey Sound Generation (fictional)", "Plover Valley Power (fictional)"
GROUPS = dict.fromkeys([KESTREL, HERON], "Kestrel (fictional)")
EAST_END, EAST_END_CONSTRAINED = "East End (fictional)", range(12, 20)
USUAL_LBMP = 20


@dataclass(frozen=True)
class Unit:
    id: str
    name: str
    party: str
    capability_mw: int
    response_rate: int
    area: str = ""

    @property
    def bus(self) -> int:
        return int(self.id)


RIDGE_1 = Unit("930101", "Kestrel Ridge 1", KESTREL, 1400, 20)
RIDGE_2 = Unit("930102", "Kestrel Ridge 2", KESTREL, 1400, 20)
WREN = Unit("930103", "Wren Hollow", KESTREL, 100, 2)
HERON_POINT = Unit("930201", "Heron Point", HERON, 1400, 20)
SOUND_1, SOUND_2, SOUND_3 = (
    Unit(f"93030{n}", f"Osprey Sound {n}", OSPREY, 750, 10, EAST_END) for n in (1, 2, 3)
)
VALLEY_1, VALLEY_2 = (Unit(f"93040{n}", f"Plover Valley {n}", PLOVER, 200, 4) for n in (1, 2))
BATTERY = Unit("930403", "Plover Valley Storage", PLOVER, 20, 20)
WIND = Unit("930104", "Kestrel Ridge Wind", KESTREL, 80, 8)
UNITS = [RIDGE_1, RIDGE_2, WREN, WIND, HERON_POINT, SOUND_1, SOUND_2, SOUND_3, VALLEY_1, VALLEY_2, BATTERY]


@dataclass(frozen=True)
class Scene:
    kind: str
    hour: int
    mw: dict[Unit, int]
    is_conduct: bool
    outage: str = ""
    # The LBMP at the units' buses, and NYISO's congestion part of it.
    price: tuple[float, float] = (USUAL_LBMP, 0)


FOUND, MISS = True, False
BOTTLED_IN = (12, 8)
VERIFIED_BY_ANALYST = Scene(WITHHELD, 7, {RIDGE_2: 600}, MISS, outage="forced")
ENTERED_BY_ANALYST = Scene(WITHHELD, 21, {VALLEY_2: 60}, MISS)

# Each near miss sits exactly on a threshold, or lacks one other condition.
SCENES = [
    Scene(WITHHELD, 1, {WREN: 10}, MISS),
    Scene(WITHHELD, 2, {WREN: 25}, FOUND, outage="derate"),
    Scene(WITHHELD, 3, {RIDGE_1: 100}, MISS),
    Scene(WITHHELD, 4, {RIDGE_1: 130}, FOUND, outage="forced"),
    Scene(WITHHELD, 5, {RIDGE_1: 100, RIDGE_2: 60, HERON_POINT: 40}, MISS),
    Scene(WITHHELD, 6, {RIDGE_1: 90, RIDGE_2: 65, HERON_POINT: 50}, FOUND),
    VERIFIED_BY_ANALYST,
    Scene(WITHHELD, 8, {HERON_POINT: 700}, MISS, outage="maintenance"),
    Scene(WITHHELD, 9, {VALLEY_1: 11, VALLEY_2: 10}, MISS),
    Scene(WITHHELD, 10, {VALLEY_1: 15, VALLEY_2: 15}, FOUND),
    Scene(WITHHELD, 11, {SOUND_1: 70}, MISS),
    Scene(WITHHELD, 12, {SOUND_1: 50}, MISS),
    Scene(WITHHELD, 13, {SOUND_1: 70}, FOUND),
    Scene(WITHHELD, 14, {SOUND_1: 50, SOUND_2: 50}, MISS),
    Scene(WITHHELD, 15, {SOUND_1: 40, SOUND_2: 35, SOUND_3: 30}, FOUND),
    ENTERED_BY_ANALYST,
    Scene(WITHHELD, 22, {WIND: 55}, MISS),
    Scene(UNDER, 12, {WREN: 30}, MISS),
    Scene(UNDER, 13, {WREN: 45}, FOUND),
    Scene(UNDER, 14, {RIDGE_1: 100}, MISS),
    Scene(UNDER, 15, {RIDGE_1: 140}, FOUND),
    Scene(UNDER, 16, {RIDGE_1: 100, HERON_POINT: 100}, MISS),
    Scene(UNDER, 17, {RIDGE_1: 90, RIDGE_2: 80, HERON_POINT: 70}, FOUND),
    Scene(UNDER, 16, {SOUND_2: 50}, MISS),
    Scene(UNDER, 17, {SOUND_2: 65}, FOUND),
    Scene(UNDER, 18, {SOUND_1: 50, SOUND_2: 50}, MISS),
    Scene(UNDER, 19, {SOUND_1: 45, SOUND_2: 40, SOUND_3: 35}, FOUND),
    Scene(OVER, 0, {RIDGE_2: 140}, MISS),
    Scene(OVER, 18, {WREN: 30}, MISS, price=BOTTLED_IN),
    Scene(OVER, 19, {WREN: 45}, FOUND, price=BOTTLED_IN),
    Scene(OVER, 20, {RIDGE_2: 100}, MISS, price=BOTTLED_IN),
    Scene(OVER, 21, {RIDGE_2: 140}, FOUND, price=BOTTLED_IN),
    Scene(OVER, 22, {RIDGE_1: 100, RIDGE_2: 100}, MISS, price=BOTTLED_IN),
    Scene(OVER, 23, {RIDGE_1: 90, RIDGE_2: 80, HERON_POINT: 70}, FOUND, price=BOTTLED_IN),
    Scene(PRODUCTION, 1, {VALLEY_1: 200}, MISS, price=(4, 16)),
    Scene(PRODUCTION, 2, {VALLEY_1: 200}, MISS, price=(3, 0)),
    Scene(PRODUCTION, 3, {VALLEY_1: 200}, FOUND, price=(1.5, 18.5)),
    Scene(PRODUCTION, 4, {VALLEY_1: 200}, FOUND, price=(-6, 26)),
    Scene(WITHDRAWAL, 16, {BATTERY: 20}, MISS, price=(95, -75)),
    Scene(WITHDRAWAL, 17, {BATTERY: 20}, MISS, price=(140, 0)),
    Scene(WITHDRAWAL, 18, {BATTERY: 20}, FOUND, price=(140, -120)),
]

WITHHELD_FACILITY = "Osprey Sound 138 kV Cable"
# Each facility's (followed, Shadow Price, outage). All but the first lack one condition.
FACILITIES = {
    WITHHELD_FACILITY: ("no", "18.40", ""),
    "Osprey Sound Phase Shifter": ("yes", "18.40", ""),
    "Osprey Sound Transformer 1": ("no", "0", ""),
    "Osprey Sound Transformer 2": ("no", "18.40", "forced"),
    "Osprey Sound Tie Line": ("no", "18.40", "maintenance"),
}
