"""Default bids as CSV, for the market systems."""

from datetime import date

import polars as pl

from mitigation.market.exports import as_dollars, export_kind, hour_beginning
from mitigation.rules import components, remedies
from mitigation.rules.automated_mitigation import IS_APPLIED
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.default_bids import PPM, offer_segments
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.market_time import EASTERN, end_of, start_of
from mitigation.rules.terms import Component
from mitigation.rules.units import KW_PER_MW
from mitigation.screens.default_bids.levels import among
from mitigation.screens.engine import History, automated
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.levels import every_level, level_tables, narrowed
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import DefaultBid
from mitigation.screens.services.runs import latest_run
from mitigation.screens.services.safeguards import BID_HOURS

LIST_COLUMNS = [
    *[
        "default_bid",
        "resource_id",
        "market",
        "component",
        "from_mw",
        "to_mw",
        "down_hours",
        "bound",
        "level",
    ],
    *["unit", "roundtrip_efficiency", "manner", "starts_at", "expires_at", "commission_order"],
]


def _imposed(day: date) -> list[DefaultBid]:
    in_force = DefaultBid.objects.in_force(start_of(day), end_of(day)).filter(automated_hours=[])
    return list(in_force.select_related("order").order_by("pk"))


def _mw(kw: pl.Expr) -> pl.Expr:
    return kw.cast(pl.Decimal(scale=3)) / KW_PER_MW


@export_kind("default-bids")
def default_bids(day: date) -> pl.DataFrame:
    """Those imposed for the day, at that day's reference levels. The day may be yet to come."""
    imposed = _imposed(day)
    if not imposed:
        return pl.DataFrame(schema=LIST_COLUMNS)
    inputs = narrowed(Inputs.gather(day), {each.resource_id for each in imposed})
    levels = every_level(level_tables(inputs, History()))

    def rows_of(each: DefaultBid) -> pl.DataFrame:
        own = among(levels, each)
        # With no level for the day it is still listed, so that the gap is seen.
        return (own if own.height else levels.clear(1)).with_columns(
            pl.col("component").fill_null(each.component),
            default_bid=each.pk,
            resource_id=pl.lit(each.resource_id),
            market=pl.lit(each.market),
            bound=pl.lit(remedies.bound(each.component)),
            manner=pl.lit(each.manner),
            starts_at=pl.lit(each.starts_at.astimezone(EASTERN).isoformat()),
            expires_at=pl.lit(each.ends_at.astimezone(EASTERN).isoformat(timespec="seconds")),
            commission_order=pl.lit(each.order.docket if each.order else None, pl.String),
        )

    return (
        pl.concat(map(rows_of, imposed))
        .join(
            inputs.resources.select("resource_id", "roundtrip_ppm"), on="resource_id", maintain_order="left"
        )
        .with_columns(
            from_mw=_mw(pl.col("from_kw")),
            to_mw=_mw(pl.col("from_kw") + block_kw(inputs.parameters)),
            level=as_dollars("reference"),
            unit=pl.col("component").replace(components.UNITS),
            roundtrip_efficiency=pl.col("roundtrip_ppm").cast(pl.Decimal(scale=6)) / PPM,
        )
        .select(LIST_COLUMNS)
    )


@export_kind("mitigated-bids")
def mitigated_bids(day: date) -> pl.DataFrame:
    """The parts of a screened day's energy, minimum generation and start-up bids that default bids lower."""
    run = latest_run(day)
    inputs = Inputs.from_manifest(day, run.manifest)
    imposed = [
        (each.resource_id, each.market, hour, component.value)
        for each in _imposed(day)
        for hour in each.hours_on(day)
        for component in remedies.levels_behind(each.component)
    ]
    procedures = {
        "automated": run.table(automated.KIND).filter(IS_APPLIED).select(BID),
        "imposed": pl.DataFrame(imposed, BID_HOURS, orient="row").join(
            inputs.excused_bids, on=BID, how="anti"
        ),
    }
    replaced = pl.concat(
        rows.with_columns(procedure=pl.lit(name)) for name, rows in procedures.items()
    ).unique(BID, keep="first")
    bids = inputs.bids.join(replaced, on=RESOURCE_HOUR, how="semi")
    curves = offer_segments(bids, replaced, run.table("levels"), inputs.resources, inputs.parameters)
    starts = run.table("start_up_conduct").select(
        *RESOURCE_HOUR, "price", default="reference", component=pl.lit(Component.START_UP.value)
    )
    return (
        pl.concat([curves, starts], how="diagonal")
        .filter(pl.col("default") < pl.col("price"))
        .join(replaced, on=BID)
        .sort(*BID, "low_kw")
        .select(
            "resource_id",
            "market",
            hour_beginning(),
            "component",
            from_mw=_mw(pl.col("low_kw")),
            to_mw=_mw(pl.col("high_kw")),
            as_bid=as_dollars("price"),
            default_bid=as_dollars("default"),
            procedure="procedure",
        )
    )
