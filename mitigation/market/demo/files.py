"""Market data collected row by row, then written in the import layouts and imported."""

import csv
from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime, tzinfo
from functools import lru_cache
from itertools import chain, zip_longest
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mitigation.accounts.models import User
from mitigation.market.models import Import
from mitigation.market.services import import_paths
from mitigation.rules.market_time import EASTERN
from mitigation.rules.terms import ZONE_PTIDS, Market

CURVE_HEADINGS = [f"Dispatch {what}{n}" for n in range(1, 13) for what in ("MW", "$/MW")]
# In these files a later row takes the place of an earlier one with the same key.
KEYS = {
    "biddata_genbids.csv": itemgetter("Masked Gen ID", "Market", "Date Time"),
    "schedules.csv": itemgetter("resource_id", "market", "hour_beginning"),
}


@lru_cache(maxsize=256)
def _written(instant: datetime, zone: tzinfo, shape: str) -> str:
    """Every plant and zone repeats each hour. Give it in UTC, where the two 01:00 hours of autumn differ."""
    return instant.astimezone(zone).strftime(shape).upper()


class MarketFiles:
    def __init__(self) -> None:
        self._rows: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def add(self, layout: str, **row: Any) -> None:
        """A row of one of our own layouts."""
        cells = {
            name: value.isoformat() if isinstance(value, datetime) else value for name, value in row.items()
        }
        self._rows[f"{layout}.csv"].append(cells)

    def add_bid(
        self,
        resource_id: str,
        market: str,
        hour: datetime,
        curve: Sequence[tuple[object, object]],
        min_gen: tuple[object, object] = (0, 0),
        columns: dict[str, object] | None = None,
    ) -> None:
        """The curve is (MW, $/MWh) points, and minimum generation is (MW, $ an hour)."""
        self._rows["biddata_genbids.csv"].append(
            {
                "Masked Gen ID": resource_id,
                "Date Time": _written(hour.astimezone(UTC), UTC, "%d%b%Y:%H:%M:%S"),
                "Duration": 1,
                "Market": "DAM" if market == Market.DA else "HAM",
                "Upper Oper Limit": curve[-1][0] if curve else min_gen[0],
                "Fixed Min Gen MW": min_gen[0],
                "Fixed Min Gen Cost": min_gen[1],
                **dict(zip_longest(CURVE_HEADINGS, chain.from_iterable(curve))),
                **(columns or {}),
            }
        )

    def add_price(
        self, market: str, place: str | int, hour: datetime, lbmp: object, congestion: object = 0
    ) -> None:
        """For a zone by its name, or a bus by its PTID. Give a day's hours in order."""
        is_zone = isinstance(place, str)
        name = f"{'damlbmp' if market == Market.DA else 'rtlbmp'}_{'zone' if is_zone else 'gen'}.csv"
        self._rows[name].append(
            {
                "Time Stamp": _written(hour.astimezone(UTC), EASTERN, "%m/%d/%Y %H:%M"),
                "Name": place if is_zone else f"BUS {place}",
                "PTID": ZONE_PTIDS[place] if isinstance(place, str) else place,
                "LBMP ($/MWHr)": lbmp,
                "Marginal Cost Losses ($/MWHr)": 0,
                "Marginal Cost Congestion ($/MWHr)": congestion,
            }
        )

    def write(self, folder: Path) -> None:
        for name, added in self._rows.items():
            key = KEYS.get(name)
            rows = list({key(row): row for row in added}.values()) if key else added
            headings = list(dict.fromkeys(chain.from_iterable(rows)))
            with (folder / name).open("w", newline="", encoding="utf-8") as file:
                writer = csv.writer(file)
                writer.writerow(headings)
                writer.writerows(map(row.get, headings) for row in rows)

    def import_all(self, by: User | None = None) -> Import:
        with TemporaryDirectory() as folder:
            self.write(Path(folder))
            return import_paths(sorted(Path(folder).iterdir()), by=by)
