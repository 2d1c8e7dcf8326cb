"""The forms of the registers that reference levels rest on."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.core.forms import (
    DayField,
    DollarsField,
    LongChoices,
    MegawattsField,
    NumberField,
    ProseField,
    not_in_the_future,
    refusals_on,
)
from mitigation.market.models import Resource
from mitigation.market.ownership import owners_on, sole_owner
from mitigation.registers.forms import EntryForm
from mitigation.rules import components, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.start_ups import Warmth
from mitigation.rules.terms import Component, Market
from mitigation.screens.levels.new_capacity import peak_lbmp
from mitigation.screens.models import levels as models
from mitigation.tariff.services import parameters_on

WHEN = ["first_day", "last_day"]
COVERS = ["resource", "component", "market", "warmth"]
COST_PARTS = [
    "heat_rate",
    "fuel_price",
    "emissions_rate",
    "allowance_price",
    "variable_om",
    "opportunity_cost",
]
MOST_DAYS_AHEAD = 31
# Far above any real MMBtu for a MWh, and far below the same figure in Btu/kWh, as it is usually quoted.
HIGHEST_HEAT_RATE = 1000
ONLY_FROM_BIDS = (
    "This reserve’s level is the lower of its accepted bids and the tariff’s cap (Section 23.3.1.4.5). Only a level "
    "revised in consultation, and marked as overriding, can take the place of the bids."
)


def hour_field(label: str, initial: int | None = None) -> forms.TypedChoiceField:
    hours = [(hour, f"{hour:02d}:00") for hour in range(24)]
    return forms.TypedChoiceField(label=label, choices=hours, coerce=int, initial=initial)


def _market_field() -> forms.ChoiceField:
    return forms.ChoiceField(choices=[("", "Both"), *Market.choices()], required=False)


def _rate(label: str, places: int, most: int, least: Decimal = Decimal(0), **kwargs: Any) -> NumberField:
    kwargs.setdefault("required", False)
    return NumberField(label=label, decimal_places=places, min_value=least, max_value=most, **kwargs)


def _fuel_price(**kwargs: Any) -> NumberField:
    return _rate("Fuel price, $/MMBtu", 6, 999, Decimal("0.01"), **kwargs)


class LevelEntryForm(EntryForm):
    first_day = DayField(label="First market day")
    last_day = DayField(label="Last market day", required=False)

    def clean(self) -> None:
        self.require_order("first_day", "last_day", "The last day is before the first.")
        self.require_order("first_hour", "last_hour", "The last hour is before the first.")
        if not self.errors:
            self.instance.resource = self.cleaned_data["resource"]
            self.instance.first_day = self.cleaned_data["first_day"]
            self.instance.party = self.instance.owner()
            self.check(self.cleaned_data)
        for name, kw in self.cleaned_data.items():
            if isinstance(self.fields[name], MegawattsField):
                setattr(self.instance, name.replace("_mw", "_kw"), kw)

    def check(self, typed: dict[str, Any]) -> None:
        """What must hold across fields, once each is valid."""

    def require_one_owner(self, typed: dict[str, Any]) -> None:
        """For costs, which are one party's. An open end reaches today, and lapses at any later transfer."""
        first = typed["first_day"]
        with refusals_on(self):
            sole_owner(typed["resource"], first, typed["last_day"] or max(first, timezone.localdate()))

    def require_order(self, first: str, last: str, fault: str) -> None:
        ends = [end for name in (first, last) if (end := self.cleaned_data.get(name)) is not None]
        if ends != sorted(ends):
            self.add_error(last, fault)


class EstimatedLevelForm(LevelEntryForm):
    template_name = "screens/levels/cost_form.html"

    market = _market_field()
    from_mw = MegawattsField(label="From MW", required=False)
    to_mw = MegawattsField(label="Up to MW", required=False)
    warmth = forms.ChoiceField(label="Down time", choices=[("", "Any"), *Warmth.choices()], required=False)
    heat_rate = _rate("Heat rate, MMBtu", 3, 99_999, help_text="For 10,500 Btu/kWh, write 10.5.")
    fuel_price = _fuel_price(help_text="Leave empty to follow the resource's fuel index.")
    emissions_rate = _rate("Emissions rate, tons", 6, 9_999)
    allowance_price = DollarsField(label="Allowance price, $/ton", min_value=0, limit=100_000, required=False)
    variable_om = DollarsField(label="Variable O&M, $", min_value=0, limit=10**7, required=False)
    opportunity_cost = DollarsField(label="Opportunity cost, $", min_value=0, limit=10**7, required=False)
    amount = DollarsField(
        label="Other costs, or the whole level",
        help_text="In dollars. For a time-based or physical parameter, in hours, MW, MW a minute or stops.",
        limit=10**7,
        required=False,
    )

    class Meta:
        model: type[models.CostLevel] = models.EstimatedLevel
        fields = [*COVERS, *WHEN, *COST_PARTS, "amount", "reason"]

    def check(self, typed: dict[str, Any]) -> None:
        self.require_one_owner(typed)
        resource, component = typed["resource"], typed["component"]
        given = {name for name, value in typed.items() if value not in (None, "")}
        in_dollars = component not in components.NOT_IN_DOLLARS
        for names, apply in [
            ({"from_mw", "to_mw"}, component in components.BY_BLOCK),
            ({"warmth"}, component == Component.START_UP),
            (set(COST_PARTS), in_dollars),
        ]:
            for name in set() if apply else names & given:
                self.add_error(name, f"Leave this empty for {Component(component).label.lower()}.")
        if self.errors:
            return
        if {"from_mw", "to_mw"} <= given and typed["from_mw"] >= typed["to_mw"]:
            self.add_error("to_mw", "This must be above the first MW.")
        self.require_own_side(component, typed.get("from_mw"), typed.get("to_mw"))
        if component == Component.NON_SYNC_10 and not typed.get("overriding"):
            self.add_error("component", ONLY_FROM_BIDS)
        if component == Component.WITHDRAWAL and not resource.withdrawal_eligible:
            self.add_error("component", f"{resource} is not listed as Withdrawal-Eligible.")
        if not given & {*COST_PARTS, "amount"}:
            self.add_error("amount", "Enter the costs, or the whole level.")
        elif not in_dollars and typed["amount"] < 0:
            self.add_error("amount", "This cannot be below zero.")
        if component != Component.START_UP and (rate := typed["heat_rate"] or Decimal(0)) > HIGHEST_HEAT_RATE:
            meant = f"For {wording.number(rate)} Btu/kWh, write {wording.number(rate / 1000)}."
            self.add_error("heat_rate", f"Give it in MMBtu for each MWh. {meant}")
        if "heat_rate" in given and "fuel_price" not in given and not resource.fuel_index:
            self.add_error("fuel_price", f"{resource} has no fuel index, so its heat rate needs a price.")
        for part, needs in [
            ("fuel_price", "heat_rate"),
            ("emissions_rate", "allowance_price"),
            ("allowance_price", "emissions_rate"),
        ]:
            if part in given and needs not in given:
                self.add_error(needs, f"This is needed with the {part.replace('_', ' ')}.")

    def require_own_side(self, component: str, from_kw: int | None, to_kw: int | None) -> None:
        """An entry on the other side of zero would cover no block, and nobody would be told."""
        if component == Component.WITHDRAWAL:
            fault = "MW to withdraw are below zero, as in from -20 up to 0."
            is_wrong = {"from_mw": from_kw is not None and from_kw >= 0, "to_mw": (to_kw or 0) > 0}
        else:
            fault = "MW to inject are above zero, as in from 0 up to 20."
            is_wrong = {"from_mw": (from_kw or 0) < 0, "to_mw": to_kw is not None and to_kw <= 0}
        for name in filter(is_wrong.get, is_wrong):
            self.add_error(name, fault)


class AgreedLevelForm(EstimatedLevelForm):
    agreed_on = DayField(label="Day on which it was agreed", validators=[not_in_the_future])
    overriding = forms.BooleanField(label="Overriding: it comes before every other method", required=False)

    class Meta:
        model = models.AgreedLevel
        fields = [*EstimatedLevelForm.Meta.fields, "agreed_on", "overriding"]

    def check(self, typed: dict[str, Any]) -> None:
        super().check(typed)
        if typed["first_day"] <= typed["agreed_on"]:
            earliest = wording.day(typed["agreed_on"] + timedelta(days=1))
            self.add_error(
                "first_day", f"A level must be agreed before the conduct. The earliest is {earliest}."
            )


class SimilarFacilitiesForm(LevelEntryForm):
    component = forms.ChoiceField(
        choices=[("", "Every one"), *models.components_with_levels()], required=False
    )

    class Meta:
        model = models.SimilarFacilities
        fields = ["resource", "component", "facilities", *WHEN, "reason"]
        labels = {"facilities": "Similar facilities"}
        widgets = {"facilities": LongChoices({"class": "compact"})}

    def check(self, typed: dict[str, Any]) -> None:
        resource, chosen = typed["resource"], typed["facilities"]
        owners = owners_on(typed["first_day"])
        if typed["component"] == Component.NON_SYNC_10:
            self.add_error("component", ONLY_FROM_BIDS)
        if resource in chosen:
            self.add_error("facilities", f"{resource} cannot be its own similar facility.")
        elif sum(owners[other.pk] != owners[resource.pk] for other in chosen) == 1:
            self.add_error(
                "facilities",
                "Choose at least two of other Market Parties' facilities, or none. "
                "From an average with only one, the owner could work out that facility's bids.",
            )


class NewCapacityForm(LevelEntryForm):
    first_day = DayField(label="First day of commercial operation")
    last_day = None  # type: ignore[assignment]
    added_mw = MegawattsField(label="New Capacity, MW", min_value=Decimal("0.001"))
    retired_mw = MegawattsField(
        label="Capacity that its owner has given up, MW",
        help_text="Anywhere in the control area. Only the net addition takes the higher level.",
        min_value=0,
        initial=0,
    )
    first_hour = hour_field("First hour in which such a unit would be expected to run", 7)
    last_hour = hour_field("Last such hour", 22)
    peak_lbmp = DollarsField(
        label="Average peak LBMP, $/MWh",
        help_text="Leave empty to have it worked out from the zone's day-ahead prices in the twelve months before.",
        limit=100_000,
        required=False,
    )

    field_order = ["resource", "first_day", "added_mw", "retired_mw"]

    class Meta:
        model = models.NewCapacity
        fields = [
            "resource",
            "first_day",
            "first_hour",
            "last_hour",
            "working_days_only",
            "peak_lbmp",
            "reason",
        ]

    def check(self, typed: dict[str, Any]) -> None:
        resource = typed["resource"]
        if typed["added_mw"] > resource.capability_kw:
            self.add_error(
                "added_mw", f"Its capability is only {wording.megawatts(resource.capability_kw)} MW."
            )
        elif typed["peak_lbmp"] is None:
            hours = range(typed["first_hour"], typed["last_hour"] + 1)
            try:
                typed["peak_lbmp"] = peak_lbmp(
                    resource.zone, typed["first_day"], hours, typed["working_days_only"]
                )
            except Refusal as refusal:
                self.add_error("peak_lbmp", str(refusal))


class LevelExclusionForm(LevelEntryForm):
    last_day = DayField(label="Last market day")
    market = _market_field()
    first_hour = hour_field("First hour of each day", 0)
    last_hour = hour_field("Last hour of each day", 23)

    class Meta:
        model = models.LevelExclusion
        fields = ["resource", "covers", "market", *WHEN, "first_hour", "last_hour", "reason"]
        labels = {"covers": "What to exclude"}


class FuelSubmissionForm(LevelEntryForm):
    last_day = DayField(label="Last market day")
    price = _fuel_price(required=True)
    reason = ProseField(
        label="What the price rests on", help_text="The ISO and the Market Party both see this.", rows=3
    )

    class Meta:
        model = models.FuelSubmission
        fields = ["resource", *WHEN, "fuel_type", "price", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["resource"].queryset = Resource.objects.to_bid_for(self.user)  # type: ignore[attr-defined]
        closes = parameters_on(timezone.localdate()).day_ahead_close_hour
        self.fields["first_day"].help_text = (
            f"A day’s Day-Ahead Market closes at {closes:02}:00 Eastern the day before. "
            "A submission made after that moves only that day’s real-time levels."
        )

    def check(self, typed: dict[str, Any]) -> None:
        resource, first, last, today = *(typed[name] for name in ("resource", *WHEN)), timezone.localdate()
        if not self.user.may_read(self.instance.party_id):
            self.add_error("first_day", f"Another Market Party bids {resource} for that day.")
            return
        self.require_one_owner(typed)
        if first <= today:
            self.add_error("first_day", "That day has begun. Fuel can be submitted only for coming days.")
        if (last - today).days > MOST_DAYS_AHEAD:
            self.add_error("last_day", f"Submit for at most {MOST_DAYS_AHEAD} days ahead.")
        if not resource.fuel_index and not _has_heat_rate(resource.pk, self.instance.party_id, first, last):
            self.add_error(
                "resource", "It has no fuel index and no heat rate, so no level of its follows fuel."
            )


def _has_heat_rate(resource_id: str, party_id: int, first: date, last: date) -> bool:
    return any(
        entries.in_force(first, last).filter(resource=resource_id, party=party_id, heat_rate__gt=0).exists()
        for entries in (models.AgreedLevel.objects, models.EstimatedLevel.objects)
    )
