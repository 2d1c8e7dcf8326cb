"""Which figures are in force for each area and market, and how they came about."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import polars as pl
from django.db.models import Q

from mitigation.market import store
from mitigation.market.models import AreaThreshold
from mitigation.rules import constrained_areas, wording
from mitigation.rules.area_history import AreaHistory, area_history
from mitigation.rules.terms import ZONE_PTIDS, Market, Term
from mitigation.rules.trace import TraceStep
from mitigation.screens.areas import digests
from mitigation.screens.models import EnteredThreshold, ThresholdAdjustment
from mitigation.tariff.services import parameters_on

SECTIONS = {Market.RT: "23.3.1.2.2.1", Market.DA: "23.3.1.2.2.3"}


class Figures(NamedTuple):
    average_price: Decimal
    constrained_hours: Decimal


class Source(Term):
    ENTERED = "entered", "Entered"
    IMPORTED = "imported", "Imported"
    COMPUTED = "computed", "Computed"


class Areas:
    """One day's Constrained Areas. The past year is read only if a computed figure is asked for."""

    def __init__(self, day: date) -> None:
        self.day, self.parameters, self.resources = day, parameters_on(day), store.resources(day)

    @cached_property
    def year(self) -> digests.PastYear:
        return digests.year_before(self.day)

    @cached_property
    def fuel_prices(self) -> pl.DataFrame:
        return store.fuel_prices(self.day)

    def thresholds(self) -> list["Threshold"]:
        entered = EnteredThreshold.objects.standing().filter(effective_from__lte=self.day).order_by("pk")
        rows: list[AreaThreshold | EnteredThreshold] = [*store.area_thresholds_on(self.day), *entered]
        # The latest date wins. The sort is stable, so on one date the latest entry wins over an import.
        stated = {(row.area, row.market): row for row in sorted(rows, key=lambda row: row.effective_from)}
        located = {(area, market.value) for area in self.resources["area"].drop_nulls() for market in Market}
        return [
            Threshold(self, area, Market(market), stated.get((area, market)))
            for area, market in sorted(located | set(stated))
        ]


@dataclass
class Threshold:
    areas: Areas
    area: str
    market: Market
    stated: AreaThreshold | EnteredThreshold | None

    @property
    def source(self) -> Source:
        if self._stated_figures is None:
            return Source.COMPUTED
        return Source.ENTERED if isinstance(self.stated, EnteredThreshold) else Source.IMPORTED

    @property
    def _stated_figures(self) -> Figures | None:
        stated = self.stated
        if stated is None or stated.average_price is None or stated.constrained_hours is None:
            return None
        return Figures(stated.average_price, stated.constrained_hours)

    @cached_property
    def history(self) -> AreaHistory:
        areas, market = self.areas, self.market.value
        return area_history(
            areas.resources.filter(area=self.area),
            areas.year.prices.filter(market=market),
            areas.year.constrained.filter(area=self.area, market=market),
            areas.fuel_prices,
            areas.day,
        )

    @cached_property
    def adjustments(self) -> list[ThresholdAdjustment]:
        day = self.areas.day
        own = ThresholdAdjustment.objects.standing().filter(area=self.area, market=self.market.value)
        return list(
            own.filter(Q(effective_through=None) | Q(effective_through__gte=day), effective_from__lte=day)
        )

    @property
    def lacks(self) -> list[str]:
        return self.history.lacks(self.areas.parameters)

    @property
    def computed(self) -> Figures | None:
        if self.lacks:
            return None
        price = self.history.average_price + sum(each.price_change or 0 for each in self.adjustments)
        hours = self.history.constrained_hours + sum(each.hours_change or 0 for each in self.adjustments)
        return Figures(price, max(hours, Decimal(0)))

    @property
    def figures(self) -> Figures | None:
        """The Average Price and Constrained Hours in force, if any are."""
        return self._stated_figures or self.computed

    @property
    def cents(self) -> int | None:
        return (
            constrained_areas.area_threshold(*self.figures, self.areas.parameters) if self.figures else None
        )

    @property
    def trace(self) -> list[TraceStep]:
        if not (self.stated and self._stated_figures):
            return self.computed_trace
        since = wording.day(self.stated.effective_from)
        origin = f"The figures were {self.source.label.lower()}, in force from {since}."
        return self._steps([origin], self._stated_figures)

    @property
    def computed_trace(self) -> list[TraceStep]:
        if self.computed is None:
            return []
        history, number = self.history, wording.number
        zones = wording.series([zone for zone, ptid in ZONE_PTIDS.items() if ptid in history.zone_ptids])
        fuel = (
            f"each scaled by the change in {history.fuel_index} since its day"
            if history.fuel_index
            else "not adjusted, since no resource in the area has a fuel index"
        )
        storms = (
            f", of which Storm Watch alone adds {number(history.storm_hours)}" if history.storm_hours else ""
        )
        steps = [
            f"The mean of {history.prices_held:,} hourly LBMPs in {zones}, {fuel}, "
            f"is ${number(history.average_price)}.",
            f"The area was constrained for {number(history.constrained_hours)} hours{storms}.",
            *(f"The ISO adjusted {each.changes}. Its reason: {each.reason}" for each in self.adjustments),
        ]
        return self._steps(steps, self.computed)

    def _steps(self, texts: list[str], figures: Figures) -> list[TraceStep]:
        price, hours = figures
        shown = price.quantize(Decimal("0.01")) if price == round(price, 2) else price.normalize()
        formula = constrained_areas.explain_area_threshold(shown, hours, self.areas.parameters)
        return [TraceStep(SECTIONS[self.market], text) for text in [*texts, *(step.text for step in formula)]]


def area_figures(day: date) -> pl.DataFrame:
    """What a screen keeps. An area with no figures has no row, and its constrained bids are not tested."""
    rows = [
        (threshold.area, threshold.market.value, *(f"{figure:.6f}" for figure in figures))
        for threshold in Areas(day).thresholds()
        if (figures := threshold.figures)
    ]
    return pl.DataFrame(rows, constrained_areas.AREA_FIGURES, orient="row")
