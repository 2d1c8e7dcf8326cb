"""The monitor's figures as a case states them. Of the parties' data, each holds only its own party's."""

from collections.abc import Sequence
from datetime import date

import polars as pl

from mitigation.accounts.models import MarketParty
from mitigation.cases import prose
from mitigation.measures.convergence import monitor
from mitigation.measures.virtuals import schedules
from mitigation.rules import load_shares, wording
from mitigation.rules.market_time import market_day_of
from mitigation.rules.percentages import percent_written
from mitigation.rules.virtual_penalty import Side
from mitigation.tariff.services import parameters_on


def _money(cents: int | None) -> str:
    return "—" if cents is None else wording.money(cents)


def of_prices(zones: Sequence[str], day: date, section: str) -> list[prose.Block]:
    rows = monitor.deviations_on(day).filter(pl.col("zone").is_in(zones))
    averaged = wording.count(parameters_on(day).convergence_days, "day")
    return [
        prose.heading(f"Zonal prices (Section {section})"),
        prose.paragraph(f"Real-time less day-ahead LBMP, over the {averaged} through {wording.day(day)}."),
        prose.table(
            ["Load zone", "Average ($/MWh)", "Of day-ahead LBMP", "Hours averaged", "Hours missing"],
            (
                [
                    row["zone"],
                    _money(row["mean_deviation"]),
                    percent_written(row["percent_deviation"]),
                    f"{row['hours']:,}",
                    f"{row['missing_hours']:,}",
                ]
                for row in rows.iter_rows(named=True)
            ),
        ),
    ]


def own_load(party_id: int, zones: Sequence[str], first: date, last: date) -> pl.DataFrame:
    return monitor.load(first, last).filter(pl.col("zone").is_in(zones), party_id=party_id)


def of_load(load: pl.DataFrame, first: date, last: date) -> list[prose.Block]:
    rows = load_shares.over_period(load, first, last, parameters_on(last))
    return [
        prose.heading(f"Load scheduled day-ahead (Section {load_shares.SECTION})"),
        prose.paragraph(f"From {wording.day(first)} through {wording.day(last)}."),
        prose.table(
            ["Load zone", "Load (MWh)", "Scheduled day-ahead", "Bought in real time", "Hours missing"],
            (
                [
                    row["zone"],
                    wording.megawatts(row["actual_kwh"]),
                    percent_written(row["da_share"]),
                    percent_written(row["rt_share"]),
                    f"{row['missing_hours']:,}",
                ]
                for row in rows.iter_rows(named=True)
            ),
        ),
    ]


def virtual_bids(zones: Sequence[str], first: date, last: date) -> pl.DataFrame:
    return schedules.between(first, last).filter(pl.col("zone").is_in(zones), schedules.OFFERED_KW > 0)


def _positions(bids: pl.DataFrame) -> list[monitor.Row]:
    totals = bids.group_by("party_id", "zone", "side").agg(
        days=market_day_of(pl.col("hour")).n_unique(),
        hours=pl.len(),
        scheduled_kwh=pl.col("scheduled_kw").sum(),
        largest_kw=schedules.OFFERED_KW.max(),
    )
    rows = totals.sort("scheduled_kwh", "party_id", "zone", "side", descending=[True, False, False, False])
    return [row | {"side": Side(row["side"])} for row in rows.iter_rows(named=True)]


def of_virtuals(bids: pl.DataFrame, first: date, last: date) -> list[prose.Block]:
    return [
        prose.heading("Virtual Bids (Section 23.4.6.1)"),
        prose.paragraph(f"From {wording.day(first)} through {wording.day(last)}."),
        prose.table(
            ["Load zone", "Side", "Days", "Hours", "Scheduled (MWh)", "Most in an hour (MW)"],
            (
                [
                    row["zone"],
                    row["side"].label,
                    *(f"{row[name]:,}" for name in ("days", "hours")),
                    *(wording.megawatts(row[name]) for name in ("scheduled_kwh", "largest_kw")),
                ]
                for row in _positions(bids)
            ),
            text_columns=2,
        ),
    ]


def participants(zone: str, first: date, last: date) -> list[monitor.Row]:
    """For the ISO and the MMU: everyone who bid virtually in the zone, the largest first."""
    rows = _positions(virtual_bids([zone], first, last))
    parties = MarketParty.objects.in_bulk({row["party_id"] for row in rows})
    return [row | {"party": parties[row["party_id"]]} for row in rows]
