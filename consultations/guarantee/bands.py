"""A guarantee test's reference levels, in the rows that people read and change."""

from dataclasses import dataclass
from itertools import groupby

from mitigation.rules import wording
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.screens.engine.guarantee import GuaranteeTest


@dataclass(frozen=True)
class Band:
    """Neighbouring blocks that have the same level."""

    label: str
    component: str
    blocks: list[int | None]
    level: int | None


def bands_of(test: GuaranteeTest, parameters: Parameters) -> list[Band]:
    size = block_kw(parameters)
    levels = test.levels.sort("from_kw").to_dicts()
    bands = []
    for (component, level), rows in groupby(levels, key=lambda row: (row["component"], row["reference"])):
        blocks = [row["from_kw"] for row in rows]
        label = Component(component).label
        if component == Component.ENERGY:
            label += f", {wording.megawatts(blocks[0])} to {wording.megawatts(blocks[-1] + size)} MW"
        bands.append(Band(label, component, blocks, level))
    if test.start_ups.height:
        bands.append(Band("Start-up (per start)", Component.START_UP, [None], test.start_ups["reference"][0]))
    return bands
