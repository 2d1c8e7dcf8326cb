"""The layouts that an import knows. Each app declares its own in its `layouts` module."""

from mitigation.market import store
from mitigation.market.keeping import ByDay, Keeper
from mitigation.market.models import DataKind
from mitigation.market.reading.layout import Layout

LAYOUTS: dict[str, Layout] = {}
KEEPERS: dict[str, Keeper] = {}


def register(layout: Layout, keeper: Keeper | None = None) -> Layout:
    """Only a layout that is known in order to be refused has no keeper."""
    LAYOUTS[layout.kind] = layout
    if keeper:
        KEEPERS[layout.kind] = keeper
    if isinstance(keeper, ByDay):
        store.SCHEMAS[keeper.kind] = keeper.schema
        if not keeper.is_screened:
            store.UNSCREENED.add(keeper.kind)
    return layout


def importable() -> list[Layout]:
    return sorted((LAYOUTS[kind] for kind in KEEPERS), key=lambda layout: layout.title)


def own_layouts() -> dict[str, Layout]:
    return {layout.kind: layout for layout in importable() if not layout.published_header}


def daily_kinds() -> dict[str, str]:
    """The label of each kind of DayFile."""
    declared = {keeper.kind: keeper.label for keeper in KEEPERS.values() if isinstance(keeper, ByDay)}
    return {kind.value: kind.label for kind in DataKind} | declared
