from collections.abc import Iterable
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.text import slugify

from mitigation.cases.forms.base import not_in_the_past
from mitigation.core.forms import DayField, MegawattsField, ProseField
from mitigation.measures.convergence import deciding, monitor, opening, rescission
from mitigation.measures.convergence.period import PeriodFields
from mitigation.measures.convergence.publicity import names_nobody
from mitigation.measures.virtual_limits.terms import VirtualLimitTerms
from mitigation.rules.terms import LOAD_ZONES
from mitigation.rules.units import to_mw
from mitigation.rules.virtual_limits import LAST_HOUR, Quantities, Quantity
from mitigation.rules.virtual_penalty import Side
from mitigation.tariff.services import business_calendar, parameters_on

HOURS = [(hour, f"{hour:02d}:00") for hour in range(LAST_HOUR + 1)]
PUBLIC = "It will be public. Name no company, and give no bid of one."


def usual_time_to_explain() -> date:
    today = timezone.localdate()
    return business_calendar().count(today, parameters_on(today).virtual_explanation_days).ends_on


class OpenForm(opening.OpenForm):
    question = ProseField(label="What the participant is asked to explain")
    wanted_by = DayField(
        label="Answer wanted by", validators=[not_in_the_past], initial=usual_time_to_explain
    )


def field_name(zone: str, side: Side) -> str:
    """Such as `hud_vl_supply_mw`."""
    return f"{slugify(zone).replace('-', '_')}_{side}_mw"


class QuantityFields(forms.Form):
    """A limit for each zone and side. An empty one is no limit, and 0 allows nothing."""

    first_hour = forms.TypedChoiceField(label="First hour of each day", choices=HOURS, coerce=int, initial=0)
    last_hour = forms.TypedChoiceField(
        label="Last hour of each day", choices=HOURS, coerce=int, initial=LAST_HOUR
    )

    def ask_about(self, zones: Iterable[str], earlier: Quantities | None = None) -> None:
        self.asked = {field_name(zone, side): (zone, side) for zone in zones for side in Side}
        for name, (zone, side) in self.asked.items():
            self.fields[name] = MegawattsField(
                label=f"{zone}, {side.label} (MW)", min_value=0, required=False
            )
        if earlier:
            self.initial.update({field_name(each.zone, each.side): to_mw(each.kw) for each in earlier.each})
            self.initial.update({"first_hour": earlier.first_hour, "last_hour": earlier.last_hour})

    @property
    def quantity_rows(self) -> list[tuple[str, list[forms.BoundField]]]:
        zones = dict.fromkeys(zone for zone, _ in self.asked.values())
        return [(zone, [self[field_name(zone, side)] for side in Side]) for zone in zones]

    def quantities(self) -> Quantities:
        given = self.cleaned_data
        each = [
            Quantity(zone=zone, side=side, kw=given[name])
            for name, (zone, side) in self.asked.items()
            if given[name] is not None
        ]
        if not each:
            self.add_error(None, "Give a limit for at least one zone and side.")
        return Quantities(each=each, first_hour=given["first_hour"], last_hour=given["last_hour"])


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


class ProposalForm(QuantityFields, PeriodFields):
    template_name = "measures/virtual_limits/proposal_form.html"

    finding = ProseField(
        label="Why limits on all are necessary to avoid substantial deviations of LBMPs",
        validators=[names_nobody],
        help_text=PUBLIC,
    )
    why_this_period = ProseField(
        label="Why no shorter period would avoid them, or keep the control area reliable",
        rows=2,
        validators=[names_nobody],
        help_text=PUBLIC,
    )

    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial={"conduct_on": monitor.latest_priced_day()})
        self.ask_about(LOAD_ZONES)
        self.fields["conduct_on"].label = "Last day of the deviations"
        self.fields["conduct_on"].required = self.fields["last_day"].required = True
        self.fields["last_day"].help_text = "The limits may last only as long as is necessary."

    def clean(self) -> None:
        if not self.errors:
            self.limits = self.quantities()

    def values(self) -> dict[str, Any]:
        words = {name: self.cleaned_data[name] for name in ("finding", "why_this_period")}
        return {"quantities": self.limits, "period": self.period(), **words}


class DropForm(forms.Form):
    reason = ProseField(label="Why it is dropped", rows=2, help_text="Only the ISO sees this.")


class RescindForAllForm(forms.Form):
    reason = ProseField(
        label="Why the limits are no longer necessary", rows=2, validators=[names_nobody], help_text=PUBLIC
    )
