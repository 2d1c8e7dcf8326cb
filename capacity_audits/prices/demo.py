"""The demo's fictional auctions, as the files that an analyst would import."""

from collections.abc import Iterable
from datetime import date
from io import BytesIO
from typing import Any

from capacity_audits.prices import layouts
from mitigation.accounts.models import User
from mitigation.core import sheets
from mitigation.jobs.registry import no_progress
from mitigation.market.demo.fleet import FERRY_SLIP, PLANTS
from mitigation.market.models import Resource
from mitigation.market.reading.layout import Layout
from mitigation.market.reading.sources import Source
from mitigation.market.services import import_sources
from mitigation.measures.convergence.demo.entities import FIVE_BRIDGES, LAMPLIGHTER
from mitigation.rules.capacity_zones import CapacityZone, zones_holding

WITHHELD_MW = 42
_CURVES = [("NYCA", 35000, 39200, 8, 30), ("G-J", 12000, 13800, 12, 35), ("NYC", 8000, 9440, 24, 60)]
_SHARES = [
    ("NYC", LAMPLIGHTER, 31.6),
    ("NYC", FIVE_BRIDGES, 68.4),
    ("G-J", LAMPLIGHTER, 26.4),
    ("G-J", FIVE_BRIDGES, 73.6),
]


def _file(layout: Layout, month: date, rows: Iterable[tuple[Any, ...]]) -> Source:
    content = sheets.to_csv([column.heading for column in layout.columns], ([month, *row] for row in rows))
    return Source(f"{layout.kind}-{month:%Y-%m}.csv", len(content), lambda: BytesIO(content))


def auction(month: date, city_mw: int) -> list[Source]:
    supply = [("NYCA", city_mw + 28300), ("G-J", city_mw + 4300), ("NYC", city_mw)]
    return [
        _file(layouts.CURVES, month, _CURVES),
        _file(layouts.SUPPLY, month, supply),
        _file(layouts.SHARES, month, _SHARES),
    ]


def control(month: date) -> Source:
    plants = [
        plant for plant in PLANTS if CapacityZone.G_J in zones_holding(plant.zone) and plant != FERRY_SLIP
    ]
    rows = (
        (
            Resource.objects.get(pk=p.id).party_on(month).name,
            p.id,
            p.capability_mw,
            p.capability_mw * 95 // 100,
        )
        for p in plants
    )
    return _file(layouts.CONTROL, month, rows)


def offers(month: date) -> Source:
    return _file(layouts.OFFERS, month, [("NYC", "S-104", 12, "11.90", 12), ("NYC", "S-117", 25, "14.75", 0)])


def rerun(month: date) -> Source:
    return _file(layouts.RERUNS, month, [("NYC", FERRY_SLIP.id, WITHHELD_MW, "11.67", "11.02")])


def load(sources: list[Source], by: User) -> None:
    import_sources(sources, by, None, no_progress)
