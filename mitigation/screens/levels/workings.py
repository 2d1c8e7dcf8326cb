"""How one reference level came about: the methods in order, the observations, and its past."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

import polars as pl

from mitigation.accounts.models import User
from mitigation.rules import components, wording
from mitigation.rules.bid_curves import ANY_LEVEL_KEY, block_kw
from mitigation.rules.entered_levels import costs_for
from mitigation.rules.fuel import adjusted_if_in_dollars
from mitigation.rules.market_time import market_day_of
from mitigation.rules.observations import Excluded, because
from mitigation.rules.parameters import Parameters
from mitigation.rules.reference_levels import FALLBACKS, FROM_LBMPS, ORDER_OF_METHODS
from mitigation.rules.terms import Component, Method
from mitigation.rules.units import KW_PER_MW
from mitigation.screens.engine.history import observed, spelled_out
from mitigation.screens.engine.levels import LEVEL_TABLES, entered, indices_of
from mitigation.screens.levels.sheets import Sheet, owner_in
from mitigation.screens.models import Run

Row = dict[str, Any]
SECTIONS = {
    Method.OVERRIDING: "23.3.3.1",
    Method.BID: "23.3.1.4.1.1",
    Method.LBMP: "23.3.1.4.1.2",
    Method.COST: "23.3.1.4.1.3",
    Method.ESTIMATE: "23.3.1.4.2.1",
    Method.SIMILAR: "23.3.1.4.2.2",
    Method.NEW_CAPACITY: "23.3.1.4.3",
    Method.CAP: "23.3.1.4.5",
}
START_UP_SECTIONS = SECTIONS | {Method.BID: "23.3.1.4.4.1", Method.COST: "23.3.1.4.4.2"}


@dataclass(frozen=True)
class MethodTried:
    method: Method
    section: str
    level: int | None
    basis: str


def chosen_level(sheet: Sheet, market: str, component: str, edge: int | None) -> Row | None:
    """`edge` is a block's lowest MW, or a start-up band's lowest down time."""
    levels = sheet.levels.filter(market=market, component=component)
    if edge is not None:
        levels = levels.filter(pl.coalesce(pl.col("from_kw") // KW_PER_MW, "down_hours") == edge)
    return next(levels.iter_rows(named=True), None)


def _same_as(level: Row, columns: list[str]) -> list[pl.Expr]:
    return [pl.col(name).eq_missing(level[name]) for name in ANY_LEVEL_KEY if name in columns]


def methods_tried(sheet: Sheet, level: Row) -> list[MethodTried]:
    component, parameters = level["component"], sheet.inputs.parameters
    needed = sheet.levels.filter(_same_as(level, ANY_LEVEL_KEY))
    costs = costs_for(needed, entered(sheet.inputs).costs, block_kw(parameters))
    bases = {cost["method"]: _costs_in_words(cost) for cost in costs.iter_rows(named=True)}
    bases |= _bases(level, parameters)
    methods = [method for method in ORDER_OF_METHODS if method is not Method.LBMP or component in FROM_LBMPS]
    if component == Component.NON_SYNC_10:
        methods = [method for method in methods if method not in FALLBACKS]
    methods += [limit for limit in (Method.NEW_CAPACITY, Method.CAP) if level[f"{limit}_level"] is not None]
    sections = START_UP_SECTIONS if component == Component.START_UP else SECTIONS
    return [
        MethodTried(
            method, sections[method], level[f"{method}_level"], bases.get(method, "None is in force.")
        )
        for method in methods
    ]


def _bases(level: Row, parameters: Parameters) -> dict[str, str]:
    bids, hours = (
        wording.count(level["bid_hours"], "accepted bid"),
        wording.count(level["lbmp_hours"], "hour"),
    )
    too_few = f"where {parameters.sufficient_hours} are needed."
    bases: dict[str, str] = {
        Method.BID: f"{bids}, {too_few}",
        Method.LBMP: f"{hours}, {too_few}",
        Method.SIMILAR: "None are chosen, or too few of them have a bid-based level.",
        Method.NEW_CAPACITY: "A floor: the zone's average peak LBMP in the twelve months before it began operating.",
        Method.CAP: "A ceiling on this reserve's level.",
    }
    if level["bid_level"] is not None:
        mean, median = (
            components.written(level[name], level["component"]) for name in ("bid_mean", "bid_median")
        )
        bases[Method.BID] = f"The lower of the mean, {mean}, and the median, {median}, of {bids}."
    if level["lbmp_level"] is not None:
        share = wording.number(parameters.reference_lbmp_share)
        bases[Method.LBMP] = f"The mean LBMP of the lowest-priced {share}% of {hours} run."
    if level["similar_level"] is not None:
        facilities = wording.count(level["similar_count"], "facility", "facilities")
        bases[Method.SIMILAR] = f"The mean of the bid-based levels of {facilities}."
    return bases


def _costs_in_words(cost: Row) -> str:
    if cost["level"] is None:
        return "Its heat rate needs a fuel price, and the index has none for the day."
    money = wording.money

    def figure(name: str, places: int) -> Decimal:
        return Decimal(cost[name] or 0).scaleb(-places)

    fuel_price = wording.exact_dollars(figure("fuel_price", 6))
    parts = {
        "heat_rate": f"{wording.number(figure('heat_rate', 3))} MMBtu × {fuel_price}",
        "emissions_rate": f"{wording.number(figure('emissions_rate', 6))} tons × {money(cost['allowance_price'])}",
        "variable_om": f"{money(cost['variable_om'])} variable O&M",
        "opportunity_cost": f"{money(cost['opportunity_cost'])} opportunity cost",
        "amount": f"{components.written(cost['amount'], cost['component'])} as entered",
    }
    return (" + ".join(text for name, text in parts.items() if cost[name]) or parts["amount"]) + "."


def observations_of(sheet: Sheet, level: Row, source: str) -> pl.DataFrame:
    """The level's past bids or LBMPs, newest first, each with why it is `excluded` if it is."""
    inputs = sheet.inputs
    bids, prices = map(spelled_out, observed(inputs, sheet.history.past(inputs)))
    own = (
        prices.filter(_same_as(level, ["resource_id", "market"]))
        if source == Method.LBMP
        else bids.filter(_same_as(level, ANY_LEVEL_KEY))
    )
    own = own.filter(~market_day_of(pl.col("hour")).is_in(sheet.closed_days))
    unpriced = because(Excluded.NO_FUEL_PRICE, pl.col("adjusted").is_null())
    excluded = pl.coalesce("excluded", unpriced).cast(pl.String)
    in_words = {reason.value: reason.in_words(inputs.parameters) for reason in Excluded}
    return (
        adjusted_if_in_dollars(own.lazy(), indices_of(inputs))
        .select(
            "hour",
            "component",
            "price",
            "adjusted",
            excluded,
            why=excluded.replace_strict(in_words, default=None),
        )
        .sort("hour", descending=True)
        .collect()
    )


def past_levels(sheet: Sheet, level: Row, user: User) -> list[Row]:
    """The same level on each screened day of the window, oldest first, ending with the sheet's own day."""
    day, table = sheet.inputs.day, LEVEL_TABLES[level["component"] not in components.ON_THE_CURVE]
    window = (sheet.inputs.first_history_day, day - timedelta(days=1))
    past: list[Row] = []
    for run in Run.objects.latest_of_each_day().filter(market_day__range=window).order_by("market_day"):
        if run.market_day not in sheet.closed_days and user.may_read(owner_in(run, sheet.resource)):
            levels = run.table(table)
            rows = levels.filter(_same_as(level, levels.columns)).to_dicts()
            past += [row | {"day": run.market_day} for row in rows]
    past.append(level | {"day": day})
    return [
        {name: row[name] for name in ("day", "reference", "method")}
        | {"method_label": Method(row["method"]).label if row["method"] else "None"}
        for row in past
    ]


def source_of(level: Row, asked: str) -> Method:
    """Whether bids or LBMPs are listed: those asked for, else those that the level rests on."""
    wants_lbmps = (asked or level["method"]) == Method.LBMP
    return Method.LBMP if wants_lbmps and level["component"] in FROM_LBMPS else Method.BID


def but_for_submission(sheet: Sheet, level: Row) -> Row | None:
    without = sheet.tables["levels_without_submissions"].filter(_same_as(level, ANY_LEVEL_KEY))
    return next(without.iter_rows(named=True), None)
