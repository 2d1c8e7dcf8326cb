from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from django import forms
from django.utils.text import slugify

from mitigation.cases.forms.data import wanted_by_field
from mitigation.core.forms import MegawattsField, ProseField
from mitigation.measures.convergence import deciding, opening, rescission
from mitigation.measures.virtual_limits.terms import VirtualLimitTerms
from mitigation.rules.units import to_mw
from mitigation.rules.virtual_limits import LAST_HOUR, Quantities, Quantity
from mitigation.rules.virtual_penalty import Side

HOURS = [(hour, f"{hour:02d}:00") for hour in range(LAST_HOUR + 1)]
ENDS = {"first_hour": ("First hour of each day", 0), "last_hour": ("Last hour of each day", LAST_HOUR)}
# What the names and labels of each range's fields end with. Three do for peak, shoulder and night.
RANGES = {"": "", "_2": ", second range", "_3": ", third range"}


class OpenForm(opening.OpenForm):
    question = ProseField(label="What the participant is asked to explain")
    wanted_by = wanted_by_field(lambda parameters: parameters.virtual_explanation_days)


def field_name(zone: str, side: Side, suffix: str) -> str:
    """Such as `hud_vl_supply_mw`."""
    return f"{slugify(zone).replace('-', '_')}_{side}_mw{suffix}"


class QuantityFields(forms.Form):
    """For each range of hours, a limit for each zone and side. An empty one is no limit, and 0 allows nothing."""

    def ask_about(self, zones: Iterable[str], earlier: Quantities | None = None) -> None:
        self.zones = list(zones)
        for suffix in RANGES:
            for name, (label, usual) in ENDS.items():
                self.fields[name + suffix] = forms.TypedChoiceField(
                    label=label, choices=HOURS, coerce=int, initial=usual, required=False, empty_value=None
                )
            for zone, side in product(self.zones, Side):
                self.fields[field_name(zone, side, suffix)] = MegawattsField(
                    label=f"{zone}, {side.label} (MW){RANGES[suffix]}", min_value=0, required=False
                )
        for suffix, alike in zip(RANGES, earlier.by_hours() if earlier else [], strict=False):
            self.initial.update({field_name(each.zone, each.side, suffix): to_mw(each.kw) for each in alike})
            self.initial.update({name + suffix: getattr(alike[0], name) for name in ENDS})

    @property
    def ranges(self) -> Iterator[dict[str, Any]]:
        for suffix in RANGES:
            rows = {zone: [self[field_name(zone, side, suffix)] for side in Side] for zone in self.zones}
            yield {
                "ends": [self[name + suffix] for name in ENDS],
                "rows": rows.items(),
                "is_used": any(field.value() not in (None, "") for row in rows.values() for field in row),
            }

    def quantities(self) -> Quantities:
        given = self.cleaned_data
        hours = {
            suffix: {end: given[end + suffix] for end in ENDS if given[end + suffix] is not None}
            for suffix in RANGES
        }
        typed = {
            name: Quantity(zone=zone, side=side, kw=given[name], **hours[suffix])
            for suffix, zone, side in product(RANGES, self.zones, Side)
            if given[name := field_name(zone, side, suffix)] is not None
        }
        limits = Quantities(each=list(typed.values()))
        if not typed:
            self.add_error(None, "Give a limit for at least one zone and side.")
        elif twice := limits.overlap():
            name = next(name for name, each in typed.items() if each is twice)
            self.add_error(name, "Some of these hours already have a limit above. Change one of the ranges.")
        return limits


class DraftForm(QuantityFields, deciding.MeasureForm):
    template_name = "measures/virtual_limits/draft_form.html"
    terms_type = VirtualLimitTerms

    def prepare(self) -> None:
        super().prepare()
        earlier = VirtualLimitTerms.of(self.case)
        self.ask_about(self.case.zones, earlier.quantities if earlier else None)

    def own_terms(self) -> dict[str, Any]:
        return {"quantities": self.quantities()}


class RescindForm(rescission.RescindForm):
    choices = VirtualLimitTerms.CONDITIONS
