"""Choosing a day or a level, and typing a planned bid."""

from datetime import UTC, datetime, time
from itertools import pairwise
from typing import Any

import polars as pl
from django import forms
from django.core.validators import MinValueValidator

from mitigation.accounts.models import User
from mitigation.core.forms import (
    DayField,
    DollarsField,
    MegawattsField,
    WholeField,
)
from mitigation.market.layouts.bids import POINTS
from mitigation.market.models import Resource
from mitigation.rules import components, frames
from mitigation.rules.bidding import STATED_PARAMETERS, Bidding
from mitigation.rules.market_time import EASTERN
from mitigation.rules.parameters import FIRST_DAY
from mitigation.rules.terms import Component, Market, Method
from mitigation.screens.levels.entry_forms import hour_field
from mitigation.screens.levels.planned_bids import PlannedBid
from mitigation.screens.models.levels import components_with_levels

MOST_DOLLARS = 10**7
ANCILLARY_PRICES = {f"{component}_price": component for component in components.ANCILLARY}


def _market_day(**kwargs: Any) -> DayField:
    return DayField(label="Market day", validators=[MinValueValidator(FIRST_DAY)], **kwargs)


class DayForm(forms.Form):
    day = _market_day(required=False)


class LevelForm(DayForm):
    market = forms.ChoiceField(choices=Market.choices, required=False)
    component = forms.ChoiceField(choices=components_with_levels, required=False)
    edge = WholeField(min_value=-100_000, max_value=100_000, required=False)
    source = forms.ChoiceField(
        choices=[(m.value, m.label) for m in (Method.BID, Method.LBMP)], required=False
    )

    def level(self) -> tuple[str, str, int | None]:
        typed = self.cleaned_data
        return typed["market"] or Market.DA.value, typed["component"] or Component.ENERGY.value, typed["edge"]


class PlannedBidForm(forms.Form):
    resource = forms.ModelChoiceField(Resource.objects.none())
    market = forms.ChoiceField(choices=Market.choices)
    day = _market_day()
    hour = hour_field("Hour beginning", 12)
    constrained = forms.BooleanField(
        label="Test it as if its Constrained Area is constrained", required=False
    )
    min_gen_mw = MegawattsField(label="Minimum generation, MW", min_value=0, required=False)
    min_gen_cost = DollarsField(label="Its cost, $ an hour", limit=MOST_DOLLARS, required=False)
    start_up_cost = DollarsField(label="Start-up cost, $", min_value=0, limit=MOST_DOLLARS, required=False)
    down_hours = WholeField(label="After hours off line", min_value=0, max_value=8784, required=False)

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["resource"].queryset = Resource.objects.to_bid_for(user)  # type: ignore[attr-defined]
        self.user = user
        for n in POINTS:
            self.fields[f"mw_{n}"] = MegawattsField(label=f"Point {n}, MW", required=False)
            self.fields[f"price_{n}"] = DollarsField(
                label=f"Point {n}, $/MWh", limit=MOST_DOLLARS, required=False
            )
        for name, component in (
            ANCILLARY_PRICES | {name: Component(name) for name in STATED_PARAMETERS}
        ).items():
            label = f"{component.label}, {components.UNITS[component]}"
            self.fields[name] = DollarsField(label=label, min_value=0, limit=100_000, required=False)

    def groups(self) -> dict[str, list[forms.BoundField]]:
        points = [f"{part}_{n}" for n in POINTS for part in ("mw", "price")]
        names = {
            "Minimum generation and start-up": ["min_gen_mw", "min_gen_cost", "start_up_cost", "down_hours"],
            "Energy curve": points[:8],
            "More points": points[8:],
            "Reserves and regulation": list(ANCILLARY_PRICES),
            "Time-based and physical parameters": STATED_PARAMETERS,
        }
        return {title: [self[name] for name in group] for title, group in names.items()}

    def groups_in_use(self) -> list[str]:
        return [
            title
            for title, group in self.groups().items()
            if any(field.data or field.errors for field in group)
        ]

    def clean(self) -> None:
        given = {name for name, value in self.cleaned_data.items() if value is not None} | set(self.errors)
        pairs = [("min_gen_mw", "min_gen_cost"), ("start_up_cost", "down_hours")]
        for pair in [*pairs, *((f"mw_{n}", f"price_{n}") for n in POINTS)]:
            for name, other in (pair, pair[::-1]):
                if other in given and name not in given:
                    self.add_error(name, f"This is needed with “{self.fields[other].label}”.")
        if self.errors:
            return
        typed, resource = self.cleaned_data, self.cleaned_data["resource"]
        if not any(field.name in given for group in self.groups().values() for field in group):
            self.add_error(None, "Enter at least one part of the bid.")
        if not self.user.may_read(resource.party_on(typed["day"]).pk):
            self.add_error("day", f"Another Market Party bids {resource} for that day.")
            return
        if typed["constrained"] and not resource.constrained_area:
            self.add_error("constrained", f"{resource} is not in a Constrained Area.")
        for part in ("mw", "price"):
            names = [f"{part}_{n}" for n in POINTS if f"{part}_{n}" in given]
            for name in [name for before, name in pairwise(names) if typed[name] < typed[before]]:
                self.add_error(name, "The curve cannot fall: this is below the point before.")

    def planned(self) -> PlannedBid:
        typed = self.cleaned_data
        hour = datetime.combine(typed["day"], time(typed["hour"]), EASTERN).astimezone(UTC)
        points = [n for n in POINTS if typed[f"mw_{n}"] is not None]
        row = typed | {
            "resource_id": typed["resource"].pk,
            "hour": hour,
            "min_gen_kw": typed["min_gen_mw"],
            "curve_kw": [typed[f"mw_{n}"] for n in points],
            "curve_price": [typed[f"price_{n}"] for n in points],
            "cost": typed["start_up_cost"],
        }
        bids, start_ups, stated = (
            pl.DataFrame([{name: row.get(name) for name in schema}], schema)
            for schema in (frames.BIDS, frames.START_UP_BIDS, frames.BID_PARAMETERS)
        )
        bidding = Bidding(bids, start_ups.drop_nulls("cost"), stated)
        return PlannedBid(typed["resource"], typed["day"], bidding, typed["constrained"])
