"""What only the analyst can tell a worksheet."""

from datetime import date
from decimal import Decimal

from django import forms

from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DollarsField, NumberField, ProseField
from mitigation.rules import wording
from mitigation.sanctions.penalties import instances
from mitigation.sanctions.penalties.forms.rows import WorksheetForm
from mitigation.sanctions.penalties.worksheet import ActualCosts, Entered, Impact
from mitigation.screens.models.levels import FuelSubmission, FuelType

READ_BY_PARTY = "The Market Party reads this in the notice."


class ActualCostsForm(WorksheetForm):
    resource = forms.ChoiceField(label="Generator")
    fuel_type = forms.ChoiceField(
        label="Actual fuel", choices=[("", "Choose"), *FuelType.choices], required=False
    )
    fuel_price = NumberField(
        label="Actual fuel price ($/MMBtu)",
        min_value=Decimal("0.000001"),
        max_digits=9,
        decimal_places=6,
        required=False,
        help_text="Leave the fuel empty if only the opportunity cost was inaccurate.",
    )
    opportunity_cost = DollarsField(
        label="Actual opportunity cost ($/MWh)",
        limit=100_000,
        required=False,
        help_text="It takes the place of the one in the Generator’s cost-based levels.",
    )
    earlier_opportunity_cost = DollarsField(
        label="Opportunity cost without the submission ($/MWh)",
        limit=100_000,
        required=False,
        help_text="What its levels would otherwise have held. Empty means none.",
    )
    is_exempt = forms.BooleanField(
        label="The party has shown that its submission complied with Section 4.1.9", required=False
    )
    takes_out = forms.BooleanField(
        label="Its information was accurate: take it out of this case", required=False
    )
    documents = DocumentsField(label="Evidence")
    reason = ProseField(
        label="Where the figures come from", rows=3, help_text="The ISO and the MMU see this."
    )

    def prepare(self) -> None:
        day = self.case.market_day
        made = FuelSubmission.objects.in_force(day, day).filter(party=self.case.party_id)
        submitted = {
            each.resource_id: f" (submitted {each.get_fuel_type_display().lower()} "
            f"at {wording.exact_dollars(each.price)})"
            for each in made
            if each.is_in_time(self.case.market, day)
        }
        own = sorted(
            set(self.day.own) - set(self.day.facilities),
            key=lambda key: (key not in submitted, self.day.names[key]),
        )
        self.choices_for("resource", [(key, self.day.names[key] + submitted.get(key, "")) for key in own])
        self.fields["reason"] = self.fields.pop("reason")

    def change(self, entered: Entered) -> str:
        given = self.cleaned_data
        resource_id, name = given["resource"], self.day.names[given["resource"]]
        if given["takes_out"]:
            entered.actual_costs.pop(resource_id, None)
            return f"{name} taken out"
        stated = {key: given[key] for key in ActualCosts.model_fields if given.get(key) is not None}
        costs = entered.actual_costs[resource_id] = ActualCosts(name=name, **stated)
        if costs.fuel_price is not None and not costs.fuel_type:
            self.add_error("fuel_type", "Say which fuel this price is for.")
        elif costs.fuel_price is None and (
            costs.fuel_type or (costs.opportunity_cost is None and not costs.is_exempt)
        ):
            self.add_error(
                "fuel_price", "Give the actual fuel and its price, or the actual opportunity cost."
            )
        return (
            f"{name} is exempt under Section 4.1.9" if costs.is_exempt else f"actual costs of {name} stated"
        )


class TccForm(WorksheetForm):
    field_order = ["tcc_change"]

    tcc_change = DollarsField(
        label="Change in TCC revenue over the day ($)",
        help_text="From the LBMP impact test, with gains and losses netted. Enter 0 if the party holds no TCCs.",
    )

    def change(self, entered: Entered) -> str:
        entered.tcc_change = self.cleaned_data["tcc_change"]
        return f"the change in TCC revenue is {wording.money(self.cleaned_data['tcc_change'])}"


class ImpactForm(WorksheetForm):
    field_order = ["impact"]

    impact = forms.ChoiceField(label="Go by", choices=Impact.choices(), widget=forms.RadioSelect)
    reason = ProseField(label="Why", rows=3, help_text=READ_BY_PARTY)

    def change(self, entered: Entered) -> str:
        chosen = Impact(self.cleaned_data["impact"])
        entered.impact_chosen, entered.why_chosen = chosen, self.cleaned_data["reason"]
        return f"the formula goes by {chosen.label.lower()}"


class ContinuationForm(WorksheetForm):
    field_order = ["began_on"]

    began_on = forms.TypedChoiceField(
        label="This day is", coerce=date.fromisoformat, empty_value=None, required=False
    )

    def prepare(self) -> None:
        earlier = [
            (day.isoformat(), f"Part of the instance that began on {wording.day(day)}")
            for day in instances.continuable(self.case)
        ]
        self.choices_for("began_on", [("", "An instance of its own"), *earlier])
        self.initial["began_on"] = self.case.worksheet.entered.began_on

    def change(self, entered: Entered) -> str:
        day = entered.began_on = self.cleaned_data["began_on"]
        return (
            f"the day continues the instance of {wording.day(day)}" if day else "the day is its own instance"
        )


class RevocationForm(WorksheetForm):
    reason = ProseField(
        label="The Generator, and when its opportunity was revoked", rows=3, help_text=READ_BY_PARTY
    )

    def change(self, entered: Entered) -> str:
        entered.revocation = self.cleaned_data["reason"]
        return "the revocation is named"
